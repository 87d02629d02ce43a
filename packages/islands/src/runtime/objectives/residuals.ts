import { shown } from '../../common/errors.ts';
import { type Answer, BadAnswer } from '../problem.ts';

/**
 * Reads lists of residuals, which must all be as long as the first. The value is their sum of squares.
 * @param mostListed A longer list is kept only for the solvers.
 */
export function residualReader(mostListed = Infinity): (answer: unknown) => Answer {
  let length: number | undefined;
  return (answer) => {
    if (Number.isNaN(answer)) return { value: NaN };
    const list = Array.isArray(answer) || ArrayBuffer.isView(answer) ? (answer as ArrayLike<unknown>) : [];
    if (!list.length) throw new BadAnswer(`returned ${shown(answer)} instead of a list of residuals`);
    // A copy, since the objective may use its list again.
    const residuals: number[] = [];
    let value = 0;
    for (let i = 0; i < list.length; i++) {
      const residual = list[i];
      if (typeof residual !== 'number')
        throw new BadAnswer(`returned ${shown(residual)} instead of a number as residual ${i + 1}`);
      // Never −0, which a checkpoint cannot hold.
      residuals.push(residual + 0);
      value += residual * residual;
    }
    if (Number.isNaN(value)) return { value };
    length ??= list.length;
    if (list.length !== length) throw new BadAnswer(`changed its number of residuals from ${length} to ${list.length}`);
    if (value === Infinity) return { value };
    return length > mostListed ? { value, residuals, residualCount: length } : { value, residuals };
  };
}
