import { byFitness, distance, type Individual, KdTree, type Sample, UNDEFINED } from '@skerry/core';

const MOST_CANDIDATES = 5000;
const MOST_COORDINATES = 2e5;
/** A sample is taken for the top of a basin if it is this many times farther from any better one than is usual. */
const LONG_LINK = 2;

/**
 * The known points that are worth a local search, best first, by nearest-better clustering (Preuss, 2010). A log is
 * dense round its peaks, so only the best point of each small cell is looked at.
 */
export function basinTops(samples: readonly Sample[], most: number): Individual[] {
  const cells = new Set<string>();
  const candidates: Sample[] = [];
  for (const sample of samples.filter(({ fitness }) => fitness > UNDEFINED).sort(byFitness)) {
    if (candidates.length >= Math.min(MOST_CANDIDATES, MOST_COORDINATES / sample.point.length)) break;
    const cell = sample.point.map((u) => Math.floor(64 * u)).join();
    if (!cells.has(cell) && cells.add(cell)) candidates.push(sample);
  }
  const better = new KdTree<{ id: number; point: number[] }>();
  const gaps = candidates.map(({ point }, id) => {
    const [nearest] = better.nearest(point, 1);
    better.add({ id, point });
    return nearest ? distance(nearest.point, point) : Infinity;
  });
  const usual = gaps.slice(1).reduce((sum, gap) => sum + gap, 0) / gaps.length;
  return candidates
    .filter((_, i) => gaps[i] > LONG_LINK * usual)
    .slice(0, most)
    .map((sample) => ({ ...sample, island: -1, evaluation: 0 }));
}
