import { readFileSync } from 'node:fs';

const lines = (name: string) => readFileSync(`test/fixtures/${name}`, 'utf8').split(/\r?\n/).filter(Boolean);

/** Inputs as people type them, with model-labelled results. */
export const encodeCases = lines('encode-cases.jsonl').map((line) => JSON.parse(line));
export const decodeCases = lines('decode-cases.jsonl').map((line) => JSON.parse(line));
export const solveCases = lines('solve-cases.jsonl').map((line) => JSON.parse(line));

/** The reference tables. `basis` says how firm a row is. */
export const codeRows = lines('codes.tsv')
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([alphabet, character, code, basis]) => ({ alphabet, character, code, basis }));

/** Short texts as legacy encodings store them. */
export const legacyCases = lines('legacy-encodings.jsonl')
  .map((line) => JSON.parse(line))
  .map(({ savedAs, text, hex }) => ({ savedAs, text, bytes: Buffer.from(hex, 'hex') }));
