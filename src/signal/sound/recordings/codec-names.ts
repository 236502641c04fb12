// The names of codecs that are not decoded here, for messages.
const WAV_TAGS: Readonly<Partial<Record<number, string>>> = {
  0x01: 'PCM of an unusual size',
  0x02: 'an unusual form of Microsoft ADPCM',
  0x10: 'OKI ADPCM',
  0x11: 'an unusual form of IMA ADPCM',
  0x20: 'Yamaha ADPCM',
  0x22: 'TrueSpeech',
  0x31: 'an unusual form of GSM',
  0x42: 'G.723.1',
  0x45: 'G.726',
  0x50: 'MP2',
  0x55: 'MP3',
  0x64: 'G.726',
  0x65: 'G.722',
  0xff: 'AAC',
  0x160: 'WMA',
  0x161: 'WMA',
  0x28f: 'G.722',
  0x2000: 'AC-3',
  0x2001: 'DTS',
};

const APPLE_CODES: Readonly<Partial<Record<string, string>>> = {
  alac: 'Apple Lossless',
  aach: 'HE-AAC',
  '.mp3': 'MP3',
  opus: 'Opus',
  ilbc: 'iLBC',
  samr: 'AMR',
  sawb: 'AMR-WB',
  lpcm: 'PCM of an unusual size',
};

export function wavCodecName(tag: number): string {
  return WAV_TAGS[tag] ?? `format 0x${tag.toString(16).padStart(4, '0')}`;
}

/** By the four letters that stand for it in AIFC, CAF and MP4, in lower case. */
export function appleCodecName(code: string): string {
  return APPLE_CODES[code] ?? (code.replace(/[^!-~]/g, '').toUpperCase() || 'an unknown format');
}
