/** `[low, high]`, both included. */
export type Range = readonly number[];
/** A range whose ends may be constant formulas: `['-pi', 'pi']` or `'0:2*pi'`. */
type RangeOption = readonly (number | string)[] | string;

export interface VariableOptions {
  name: string;
  bounds: RangeOption;
  /** Default `real`. Equal bounds fix a variable of any type. The ends of a `periodic` range meet. */
  type?: 'real' | 'integer' | 'log' | 'periodic' | 'boolean';
  /** It takes only the low end and whole steps up from there. */
  step?: number | string;
  /** The same as the type `periodic`, and may stand beside `integer`. */
  periodic?: boolean;
}

type Kind =
  | Omit<VariableOptions, 'name'>
  /** 0 or 1 in `x`. */
  | { type: 'boolean' }
  /** In `x`, a number stands for itself and a word as its index. */
  | { choices: readonly (number | string)[] };

export type VariablesOption = readonly (({ name: string } & Kind) | string)[] | Record<string, RangeOption | Kind>;
export type BoundsOption = readonly RangeOption[] | string;
/** A word may be given as itself or as its index. */
export type PointOption = readonly (number | string | boolean)[] | Record<string, number | string | boolean>;
