import {
  type Budget,
  type Evaluating,
  linkUphill,
  packSamples,
  type Sample,
  spacingOf,
  TOP,
  UNDECIDED,
} from '@skerry/core';

/** Sorts unrefined individuals into hills. */
export interface HillClustering {
  kind: 'cluster';
  /** Best first. */
  samples: Sample[];
  /** How many evaluations it should keep ready. */
  width: number;
}

/** Samples are taken at least this many at a time, best first, so that a short budget settles the best ones. */
const BLOCK = 32;

/** For each sample, the index of the top of its hill, or UNDECIDED. */
export function* clusterHills({ samples, width }: HillClustering, budget: Budget): Evaluating<number[]> {
  const dimension = samples[0].point.length;
  const packed = packSamples(samples);
  const spacing = spacingOf(samples.length, dimension) / 2;
  const hills = samples.map(() => UNDECIDED);
  const tops: number[] = [];
  const block = Math.max(BLOCK, 8 * width);
  for (let first = 0; first < samples.length && (first === 0 || budget.left > 0); first += block) {
    const rows = samples.slice(first, first + block).map((_, i) => first + i);
    const near = { samples: packed, rows, neighbours: 2, spacing, fewestProbes: 2, mostProbes: 7 };
    const links = (yield* linkUphill(near, budget)).map((link) => link.to);

    // A sample far down a wide hill may have all its better neighbours on other hills, so try the tops as well.
    const claimants = rows.filter((_, i) => links[i] === TOP);
    const rivals = [...tops, ...claimants];
    const far = {
      ...near,
      samples: packSamples(rivals.map((row) => samples[row])),
      rows: claimants.map((_, i) => tops.length + i),
      fewestProbes: 5,
    };
    (yield* linkUphill(far, budget)).forEach(({ to }, i) => (links[claimants[i] - first] = to < 0 ? to : rivals[to]));

    rows.forEach((row, i) => {
      if (links[i] === TOP) tops.push(row);
      hills[row] = links[i] === TOP ? row : links[i] === UNDECIDED ? UNDECIDED : hills[links[i]];
    });
  }
  return hills;
}
