import { decoder } from '@audio/decode-wav';
import { wavHeader } from '../wav.js';
import type { Coding } from './coding.js';

const FORMAT_TAGS = { microsoft: 2, ima: 0x11 };
// Each channel's block starts with the decoder's state, which holds its first frames.
const PREAMBLES = { microsoft: { bytes: 7, frames: 2 }, ima: { bytes: 4, frames: 1 } };
const APPLE_PACKET = { bytes: 34, frames: 64 };

/** The two kinds of ADPCM in WAV files. Undefined if such blocks cannot be read. */
export function adpcmCoding(kind: 'microsoft' | 'ima', blockBytes: number, channelCount: number): Coding | undefined {
  const codeBytes = blockBytes / channelCount - PREAMBLES[kind].bytes;
  const isWhole = kind === 'ima' ? codeBytes % 4 === 0 : Number.isInteger(codeBytes) && channelCount <= 2;
  if (codeBytes <= 0 || !isWhole) return undefined;
  // The library knows neither RIFX nor RF64, and cannot seek, so it is given the plainest header and then any blocks.
  const header = wavHeader(0, 8000, channelCount);
  const view = new DataView(header.buffer);
  view.setUint16(20, FORMAT_TAGS[kind], true);
  view.setUint16(32, blockBytes, true);
  const stream = decoder();
  // Its format chunk grows by an extension of no length.
  view.setUint32(16, 18, true);
  stream.decode(Uint8Array.of(...header.subarray(0, 36), 0, 0, ...header.subarray(36)));
  return {
    blockBytes,
    blockFrames: PREAMBLES[kind].frames + 2 * codeBytes,
    decode: (bytes) => stream.decode(bytes).channelData,
  };
}

/** Apple's IMA4 has the codes of WAV's IMA, behind a shorter preamble and in one packet for each channel. */
export function appleAdpcmCoding(channelCount: number): Coding | undefined {
  const { bytes: packetBytes, frames } = APPLE_PACKET;
  const ima = adpcmCoding('ima', packetBytes + 2, 1);
  return (
    ima && {
      blockBytes: packetBytes * channelCount,
      blockFrames: frames,
      decode(bytes) {
        const packets = bytes.length / packetBytes;
        const blocks = new Uint8Array(packets * ima.blockBytes);
        for (let packet = 0; packet < packets; packet++) {
          const [from, to] = [packet * packetBytes, packet * ima.blockBytes];
          blocks.set([bytes[from + 1] & 0x80, bytes[from], bytes[from + 1] & 0x7f], to);
          blocks.set(bytes.subarray(from + 2, from + packetBytes), to + 4);
        }
        const [decoded] = ima.decode(blocks);
        const channels = Array.from(
          { length: channelCount },
          () => new Float32Array((packets / channelCount) * frames),
        );
        for (let packet = 0; packet < packets; packet++) {
          const end = (packet + 1) * ima.blockFrames;
          channels[packet % channelCount].set(
            decoded.subarray(end - frames, end),
            Math.floor(packet / channelCount) * frames,
          );
        }
        return channels;
      },
    }
  );
}
