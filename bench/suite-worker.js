// Runs the cases of suites.js for suite-pool.js, with other values for some tuned constants.
import * as tuning from '../packages/islands/src/engine/tuning.ts';
import { runCase, suitesIn } from './suites.js';

const suites = suitesIn(process.argv[2]);
const usual = structuredClone({ ...tuning });

process.on('message', ({ suite, index, turn, heldOut, changes: { options, ...constants } }) => {
  for (const group in usual) Object.assign(tuning[group], usual[group]);
  for (const [name, value] of Object.entries(constants)) {
    const [group, key] = name.split('.');
    if (!(key in usual[group])) throw new Error(`${name} is not in tuning.ts.`);
    tuning[group][key] = value;
  }
  const began = performance.now();
  const outcome = runCase(suites[suite].cases[index], turn, heldOut, options);
  process.send({ ...outcome, seconds: (performance.now() - began) / 1000 });
});
process.send(
  Object.entries(suites).flatMap(([suite, { seeds, cases }]) =>
    cases.map(({ name }, index) => ({ suite, name, index, seeds })),
  ),
);
