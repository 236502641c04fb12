import { Transcript } from '../../../state/messages/transcript.js';
import { Annotation } from '../annotation.js';

export const seen = new Transcript('seen');
export const annotation = new Annotation(seen);
