import { identify } from '../../opening/file-kind.js';
import { inBackground } from '../background/in-background.js';
import { checkLength } from '../listen/recording-limits.js';

export interface OpenFilm {
  /** `played` is for a video that the browser will not hand over frame by frame. */
  readonly form: 'gif' | 'frames' | 'played';
  /** Its form is known here, and it is sure to have pictures. */
  readonly isKnown: boolean;
  readonly hasSound: boolean;
  /** Such as "HEVC in MOV". */
  readonly coding: string;
}

const CODEC_NAMES: Readonly<Partial<Record<string, string>>> = { avc: 'H.264' };

/** How to read a file's pictures. An error's message follows "could not be read:". */
export async function openFilm(file: Blob, signal: AbortSignal): Promise<OpenFilm | 'no-pictures'> {
  if (file.size === 0) throw new Error('it is empty');
  const { family, description, format = '', mayHavePictures } = await identify(file);
  if (family === 'audio' && !mayHavePictures) return 'no-pictures';
  if (!mayHavePictures) throw new Error(`it is ${description}, not a video or an animated GIF`);
  if (family !== 'audio') return { form: 'gif', isKnown: true, hasSound: false, coding: format };
  const facts = await inBackground('inspectVideo', file, { signal });
  if (facts === 'no-pictures') return facts;
  if (!facts) return { form: 'played', isKnown: false, hasSound: false, coding: format };
  checkLength(facts.length);
  const { codec, hasSound, decodesInPieces } = facts;
  const coding = codec ? `${CODEC_NAMES[codec] ?? codec.toUpperCase()} in ${format}` : format;
  return { form: decodesInPieces ? 'frames' : 'played', isKnown: true, hasSound, coding };
}

/** False too where that cannot be told. A video that is too long has none to read. */
export async function hasPictures(file: Blob, signal: AbortSignal): Promise<boolean> {
  const film = await openFilm(file, signal).catch(() => 'no-pictures' as const);
  return film !== 'no-pictures' && film.isKnown;
}
