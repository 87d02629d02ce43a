import fc from 'fast-check';

fc.configureGlobal({ seed: 1997, numRuns: 100 });
