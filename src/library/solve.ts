// `sidetone/solve`.
export { solve, type PlacedWord, type Reading, type SolveOptions } from '../solving/solve.js';
export type { Step } from '../solving/steps.js';
