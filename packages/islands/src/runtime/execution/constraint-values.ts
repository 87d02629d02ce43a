/** What constraint functions give at a point. One that fails gives NaN, which makes the point undefined. */
export function constraintValues(constraints: readonly ((x: number[]) => unknown)[], x: readonly number[]): number[] {
  return constraints.map((constraint) => {
    try {
      const answer = constraint(x.slice());
      return typeof answer === 'boolean' ? Number(!answer) : typeof answer === 'number' ? answer : NaN;
    } catch {
      return NaN;
    }
  });
}
