import { expose } from 'comlink';
import { solve } from '../../solving/solve.js';

expose(solve);
