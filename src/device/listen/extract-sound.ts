import {
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacketSink,
  Mp4OutputFormat,
  Output,
  type InputAudioTrack,
} from 'mediabunny';

/** Copies an AAC track into an M4A file, without decoding it. On iOS, `decodeAudioData` rejects any video. */
export async function extractSound(track: InputAudioTrack, onProgress: () => void): Promise<Blob | undefined> {
  const [decoderConfig, origin] = [await track.getDecoderConfig(), await track.getFirstTimestamp()];
  if (!decoderConfig) return undefined;
  const source = new EncodedAudioPacketSource('aac');
  const output = new Output({ format: new Mp4OutputFormat(), target: new BufferTarget() });
  output.addAudioTrack(source);
  await output.start();
  for await (const packet of new EncodedPacketSink(track).packets()) {
    await source.add(packet.clone({ timestamp: packet.timestamp - origin }), { decoderConfig });
    onProgress();
  }
  await output.finalize();
  return output.target.buffer ? new Blob([output.target.buffer], { type: 'audio/mp4' }) : undefined;
}
