// Folders that release 5b1bb42 wrote, of each kind of problem. Nothing here may depend on the path that a search takes.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { folderWith, read, ROOT, untimed } from './support/command.ts';

const { resume } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);
const QUIETLY = { workers: 1, onWarning() {} };

function copyOf(name) {
  const out = join(folderWith(), 'out');
  cpSync(join(ROOT, 'test/fixtures/release-5b1bb42', name), out, { recursive: true });
  return { out, stored: untimed(JSON.parse(read(out, 'result.json'))) };
}

/** The outlook's verdict and the words of a warning are not stored, but made from these by the version that reads them. */
const factsOf = ({ outlook, warnings, ...rest }) => ({
  ...rest,
  outlook: { ...outlook, moreBudget: typeof outlook.moreBudget, advice: typeof outlook.advice },
  warnings: warnings.map(({ code }) => code),
});

it.each(['equations', 'fit', 'noise', 'mixed', 'discrete', 'equality'])(
  'gives %s back whole, and carries it on',
  async (name) => {
    const { out, stored } = copyOf(name);
    expect(factsOf(untimed(await resume(out, QUIETLY)))).toEqual(factsOf(stored));
    const { peaks, evaluations } = await resume(out, { ...QUIETLY, budget: stored.evaluations + 2000 });
    expect(evaluations).toBeGreaterThan(stored.evaluations);
    // The noisy run had not converged, and so little more budget does not change that.
    const within = name === 'noise' ? 0.02 : 1e-3;
    const isAt =
      (place) =>
      ({ x, global, converged }) =>
        global && (converged || name === 'noise') && x.every((value, j) => Math.abs(value - place[j]) < within);
    const kept = stored.peaks.filter(({ global }) => global);
    expect(kept.length).toBeGreaterThan(0);
    for (const { x } of kept) expect(peaks.filter(isAt(x))).toHaveLength(1);
  },
);

it('gives a grown study back, and grows it again', async () => {
  const { out, stored } = copyOf('grown-study');
  expect((await resume(out, QUIETLY)).runs).toMatchObject(stored.runs);
  const { runs } = await resume(out, { ...QUIETLY, seeds: 4 });
  expect(runs).toHaveLength(8);
  expect(runs).toEqual(expect.arrayContaining(stored.runs.map((run) => expect.objectContaining(run))));
});
