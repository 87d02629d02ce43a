import type { StudyRun, Trajectory } from '@skerry/islands';
import { runsCsv } from './csv.ts';

const PIECE = 2 ** 16;

/** In long form, and in pieces: it has some twenty rows for each run. */
export function* trajectoriesCsv(trajectories: Iterable<Trajectory>): Generator<string> {
  let piece = 'problem,arm,seed,evaluations,best,peaks\n';
  for (const { problem, arm, seed, points } of trajectories) {
    // The first three cells of runs.csv, so that the two tables join.
    const [row] = runsCsv([{ problem, arm, seed } as StudyRun], false);
    const labels = row.replace(/,+\n$/, '');
    for (const { evaluations, best, peaks } of points)
      piece += `${labels},${evaluations},${best ?? ''},${peaks ?? ''}\n`;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
