import { QR } from '../linalg/qr.ts';
import * as v from '../linalg/vectors.ts';

/** A step that minimises |r + J p|² + λ |p|², and a way to solve the same system for other residuals. */
export interface DampedStep {
  step: number[];
  /** False if the Gauss-Newton step lies within the radius. */
  damped: boolean;
  solve(residuals: v.Vector): number[];
}

/**
 * The least-squares step within a radius, by the iteration on λ of Moré (1978, section 5). Where the columns depend on
 * each other it is the shortest such step.
 */
export function dampedStep(columns: readonly v.Vector[], residuals: v.Vector, radius: number): DampedStep {
  const n = columns.length;
  const whole = new QR(columns, 1e-15);
  const reduced = whole.reduced();
  const target = v.scaled(whole.project(residuals), -1);
  const steepest = v.norm(reduced.map((column) => v.dot(column, target)));
  // Damping this slight only picks the shortest of equal steps.
  const least = whole.rank === n ? 0 : 1e-22 * Math.max(...reduced.map((column) => v.dot(column, column)), 1e-280);
  let [below, above, lambda] = [least, Math.max(steepest / radius, least), least];
  for (let turn = 0; ; turn++) {
    const system =
      lambda === 0
        ? whole
        : new QR(
            reduced.map((column, j) => [...column, ...v.unit(n, j, Math.sqrt(lambda))]),
            0,
          );
    const solve = (other: v.Vector): number[] =>
      v.scaled(system.solve(system === whole ? other : [...whole.project(other), ...v.filled(n, 0)]), -1);
    const step = solve(residuals);
    const length = v.norm(step);
    if (turn === 0 ? length <= 1.1 * radius : Math.abs(length - radius) <= 0.1 * radius || turn === 12)
      return { step: length > 1.1 * radius ? v.scaled(step, radius / length) : step, damped: turn > 0, solve };
    if (length > radius) below = lambda;
    else above = lambda;
    const ratio = length / v.norm(system.solveTriangle(step));
    const next = lambda + ((length - radius) / radius) * ratio * ratio;
    lambda = next > below && next < above ? next : Math.max(1e-3 * above, Math.sqrt(below) * Math.sqrt(above));
  }
}

/** The same within bounds. A variable that the step would take past one stops there, and the rest are solved for again. */
export function boundedStep(
  columns: readonly v.Vector[],
  residuals: v.Vector,
  radius: number,
  [low, high]: [v.Vector, v.Vector],
): DampedStep {
  const step = v.filled(columns.length, 0);
  const isBlocked = (j: number, way: number): boolean => (way < 0 ? low[j] : high[j]) === 0;
  let free = step.map((_, j) => j).filter((j) => !isBlocked(j, -v.dot(columns[j], residuals)));
  for (let damped = false; ;) {
    const own = free;
    const lift = (part: v.Vector): number[] => step.map((_, j) => part[own.indexOf(j)] ?? 0);
    const left = v.combine(
      residuals,
      columns,
      step.map((entry, j) => (own.includes(j) ? 0 : entry)),
    );
    const solved = dampedStep(
      own.map((j) => columns[j]),
      left,
      radius,
    );
    const wanted = lift(solved.step);
    damped ||= solved.damped;
    // Going only as far as the first bound, the model never rises.
    const shares = own.map((j) =>
      wanted[j] < low[j] || wanted[j] > high[j]
        ? ((wanted[j] < low[j] ? low : high)[j] - step[j]) / (wanted[j] - step[j])
        : 1,
    );
    const share = Math.min(1, ...shares);
    for (const j of own) step[j] += share * (wanted[j] - step[j]);
    if (!(share < 1)) return { step, damped, solve: (other) => lift(solved.solve(other)) };
    const stopped = own[shares.indexOf(share)];
    step[stopped] = (wanted[stopped] < low[stopped] ? low : high)[stopped];
    free = own.filter((j) => j !== stopped);
  }
}
