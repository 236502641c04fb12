// The package `sidetone`. Every name here is a promise to its users.
import '../morse/alphabets/telegraph/books.js';

export { decode, type DecodeOptions, type Decoding } from '../morse/decoding/decode.js';
export { encode, type EncodeOptions, type Encoding } from '../morse/encoding/encode.js';
export type { EncodedMessage, EncodedTerm, Mark, MorseSymbol } from '../morse/model.js';
export { createMorseCodeText } from '../morse/morse-code-text.js';
export { MorseTransformation, type MorseValues } from '../morse/transformation.js';
export { createTransmissionStates, type TransmissionState } from '../morse/transmission.js';
export { renderSamples, type RenderOptions } from '../signal/sound/render.js';
