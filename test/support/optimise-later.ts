import { optimiseLater } from '../../packages/cli/src/compiler.ts';

// Each file of tests has a process of its own, and would spend seconds on optimising the solvers again.
optimiseLater();
