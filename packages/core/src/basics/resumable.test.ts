import { expect, it } from 'vitest';
import { evaluatePoints } from './batch.ts';
import { resumable } from './resumable.ts';

function* work() {
  const first = yield* evaluatePoints([[1], [2], [3]]);
  const second = yield* evaluatePoints(first.map(({ fitness }) => [fitness]));
  return second.map(({ fitness, responses }) => fitness + responses.outputs[0]);
}

it.each([1, 2, 4, 6])('pays for each point once, in slices of %d', (slice) => {
  const asked = [];
  let outcome = { answers: undefined };
  while ('answers' in outcome) {
    const run = resumable(work(), outcome.answers, { left: slice });
    let next = run.next();
    for (; !next.done; next = run.next()) {
      const batch = next.value;
      expect(batch.count).toBeLessThanOrEqual(slice);
      asked.push(...batch.points);
      batch.fitness.set(batch.points.map((x) => 10 * x));
      batch.responses = Array.from(batch.points, (x) => ({ outputs: [x] }));
    }
    outcome = next.value;
  }
  expect([asked, outcome.value]).toEqual([
    [1, 2, 3, 10, 20, 30],
    [110, 220, 330],
  ]);
});
