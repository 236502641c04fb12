import fc from 'fast-check';

fc.configureGlobal({ seed: 1844, numRuns: 200 });
