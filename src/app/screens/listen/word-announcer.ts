import type { EncodedMessage } from '../../../morse/model.js';
import { announce } from '../../state/notices.js';
import { textOf } from './annotation.js';

/** Tells a screen reader each word of one live source, once the next has begun to settle. */
export class WordAnnouncer {
  #spoken = 0;

  speak({ encodedTerms: terms }: EncodedMessage, tentative: number): void {
    let finished = terms.length;
    for (let unsure = tentative; finished > 0 && unsure >= 0;) unsure -= terms[--finished].symbols.length;
    if (finished <= this.#spoken) return;
    announce(textOf({ encodedTerms: terms.slice(this.#spoken, finished) }));
    this.#spoken = finished;
  }
}
