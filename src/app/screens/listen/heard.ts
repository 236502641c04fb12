import { Transcript } from '../../state/messages/transcript.js';
import { Annotation } from './annotation.js';

export const heard = new Transcript('heard');
export const annotation = new Annotation(heard);
