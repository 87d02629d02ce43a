// Runs the cases of suites.js on all cores, straight from the source.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { here, scratch } from './support.js';

/** `folder` holds cec2013/, cec2026/ and nist/. Only the cases whose suite or name matches `only` are run. */
export async function openPool(folder, { only = '', seeds = 1, heldOut = false, workers = availableParallelism() }) {
  const outfile = join(scratch(), 'suite-worker.cjs');
  await build({
    entryPoints: [here('suite-worker.js')],
    bundle: true,
    platform: 'node',
    tsconfig: here('../tsconfig.base.json'),
    outfile,
  });
  const children = Array.from({ length: workers }, () => fork(outfile, [folder], { serialization: 'advanced' }));
  for (const child of children) child.on('exit', (code) => code && process.exit(code));
  const [[cases]] = await Promise.all(children.map((child) => once(child, 'message')));
  const runs = cases
    .filter(({ suite, name }) => new RegExp(only).test(`${suite}: ${name}`))
    .flatMap((one) => Array.from({ length: one.seeds * seeds }, (_, turn) => ({ ...one, turn, heldOut })));
  return {
    /** `changes` has values by `GROUP.constant`, and the `options` of the search. A function gives them for each run. */
    async run(changes) {
      const outcomes = [];
      let next = 0;
      const serve = async (child) => {
        for (let i = next++; i < runs.length; i = next++) {
          child.send({ ...runs[i], changes: typeof changes === 'function' ? changes(i) : changes });
          outcomes[i] = { ...runs[i], ...(await once(child, 'message'))[0] };
        }
      };
      await Promise.all(children.map(serve));
      return outcomes;
    },
    close: () => children.forEach((child) => child.disconnect()),
  };
}
