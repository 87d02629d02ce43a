import { solveLower, solveUpper } from './cholesky.ts';
import { Span } from './span.ts';
import { absoluteDot, add, dot, filled, norm, scaled, unit, type Vector } from './vectors.ts';

/** normal · p ≤ bound, or = bound. */
export interface LinearConstraint {
  normal: Vector;
  bound: number;
  equality?: boolean;
}

/** Minimise gradient · p + ½ pᵀ B p, for p from `low` to `high` that meets the constraints. */
export interface QuadraticProgram {
  gradient: Vector;
  /** L, where B = L Lᵀ. Without it B is the identity. */
  factor?: Float64Array;
  constraints: readonly LinearConstraint[];
  low: Vector;
  high: Vector;
}

export type QuadraticSolution =
  /** gradient + B step + Σ multiplier × normal is 0 in the variables that are not at a bound. */
  | { status: 'solved'; step: number[]; multipliers: number[] }
  /** No step meets the constraints, or rounding keeps the method from ending. */
  | { status: 'infeasible' | 'cycling' };

/** A constraint that holds with equality. Indices past the constraints are the low and high bounds in turn. */
interface Member {
  index: number;
  /** −1 for an equality that was broken from below. */
  sign: number;
  /** L⁻¹ times its normal. */
  normal: number[];
  multiplier: number;
}

const ROUNDING = 1e-13;
/** A normal depends on the active ones if less than this share of it lies outside their span. */
const DEPENDENT = 1e-9;

/**
 * The dual method of Goldfarb and Idnani (1983). It starts at the unconstrained minimum and takes in the most violated
 * constraint, letting go of any whose multiplier would turn negative on the way.
 */
export function solveQuadraticProgram(program: QuadraticProgram): QuadraticSolution {
  const { gradient, factor, constraints, low, high } = program;
  const inward = (v: Vector): number[] => (factor ? solveLower(factor, v.slice()) : v.slice());
  const outward = (v: Vector): number[] => (factor ? solveUpper(factor, v.slice()) : v.slice());
  const isEquality = ({ index }: Member): boolean => constraints.at(index)?.equality === true;
  const members: Member[] = [];
  let span = new Span();
  let step = scaled(outward(inward(gradient)), -1);
  /** The largest that each entry of the step has been, which sets its rounding error. */
  let sizes = step.map(Math.abs);

  for (let turns = 0; turns < 10 * (gradient.length + constraints.length + 1); turns++) {
    const violated = mostViolated(program, step, sizes, members);
    if (!violated) {
      const multipliers = filled(constraints.length, 0);
      for (const { index, sign, multiplier } of members) {
        const bound = index - constraints.length;
        if (bound < 0) multipliers[index] = sign * multiplier;
        else step[bound >> 1] = (bound & 1 ? high : low)[bound >> 1];
      }
      return step.every(Number.isFinite) ? { status: 'solved', step, multipliers } : { status: 'cycling' };
    }
    const { index, sign, normal, bound } = violated;
    const entering: Member = { index, sign, normal: inward(normal), multiplier: 0 };
    for (;;) {
      const { rest, weights } = span.split(entering.normal);
      const length = norm(rest);
      const full =
        length > DEPENDENT * norm(entering.normal) ? (dot(normal, step) - bound) / length / length : Infinity;
      let [leaving, partial] = [-1, Infinity];
      members.forEach((member, k) => {
        if (weights[k] > 0 && !isEquality(member) && member.multiplier / weights[k] < partial)
          [leaving, partial] = [k, member.multiplier / weights[k]];
      });
      const t = Math.min(full, partial);
      if (!(t < Infinity)) return { status: 'infeasible' };
      if (full < Infinity) step = add(step, outward(rest), -t);
      members.forEach((member, k) => (member.multiplier -= t * weights[k]));
      entering.multiplier += t;
      if (full <= partial) break;
      members.splice(leaving, 1);
      span = new Span(members.map((member) => member.normal));
    }
    members.push(entering);
    span.add(entering.normal);
    sizes = sizes.map((size, j) => Math.max(size, Math.abs(step[j])));
  }
  return { status: 'cycling' };
}

/** Equalities come first. It is given as an inequality that the step breaks. */
function mostViolated(
  { constraints, low, high }: QuadraticProgram,
  step: Vector,
  sizes: Vector,
  members: readonly Member[],
): (LinearConstraint & Pick<Member, 'index' | 'sign'>) | undefined {
  const isActive = (i: number): boolean => members.some(({ index }) => index === i);
  let [index, sign, most] = [-1, 1, 0];
  constraints.forEach(({ normal, bound, equality }, i) => {
    const excess = dot(normal, step) - bound;
    const violation = equality ? Math.abs(excess) : excess;
    if (!(violation > 0 && violation > ROUNDING * (Math.abs(bound) + absoluteDot(normal, sizes))) || isActive(i))
      return;
    const distance = equality ? Infinity : violation / norm(normal);
    if (distance > most) [index, sign, most] = [i, Math.sign(excess), distance];
  });
  step.forEach((entry, j) => {
    const [below, above] = [low[j] - entry, entry - high[j]];
    const side = constraints.length + 2 * j + Number(above > 0);
    const distance = Math.max(below, above);
    if (distance > Math.max(most, ROUNDING * sizes[j]) && !isActive(side)) [index, sign, most] = [side, 1, distance];
  });
  if (index < 0) return undefined;
  if (index < constraints.length)
    return { index, sign, normal: scaled(constraints[index].normal, sign), bound: sign * constraints[index].bound };
  const [j, upper] = [(index - constraints.length) >> 1, (index - constraints.length) & 1];
  return { index, sign, normal: unit(step.length, j, upper ? 1 : -1), bound: upper ? high[j] : -low[j] };
}
