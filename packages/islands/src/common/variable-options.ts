/** `[low, high]`, both included. */
export type Range = readonly number[];

export interface VariableOptions {
  name: string;
  bounds: Range;
  /** Default `real`. Equal bounds fix a variable of any type. */
  type?: 'real' | 'integer' | 'log';
}

export type VariablesOption =
  readonly (VariableOptions | string)[] | Record<string, Range | Omit<VariableOptions, 'name'>>;
export type BoundsOption = readonly Range[] | string;
export type PointOption = readonly number[] | Record<string, number>;
