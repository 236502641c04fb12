import type { MarkLikelihood } from '../../reading/likelihood.js';
import type { AnalysisPass, Estimate } from '../../reading/sender-state.js';
import type { CoherentModel } from './coherent-model.js';
import type { Interference } from './interference.js';
import type { NoncoherentKind, NoncoherentModels } from './noncoherent-models.js';

/** One analysis pass over a station's audio, with the signal models of its window. */
export interface AudioPass extends AnalysisPass {
  readonly coherent: CoherentModel;
  readonly noncoherent: NoncoherentModels;
  readonly interference: Interference;
}

/** The result of decoding a window with one signal model. */
export interface Hypothesis extends Estimate {
  readonly kind: NoncoherentKind | 'coherent';
  readonly likelihood: MarkLikelihood;
}
