export type Objective = (x: number[]) => number;

/** What is known of a problem's global optima. Used to score a finished search, and never shown to one. */
export interface KnownOptima {
  value: number;
  count: number;
  /** Two points nearer than this are the same optimum. */
  radius: number;
}

/** A built-in problem. All are maximised. */
export interface TestProblem {
  name: string;
  summary: string;
  bounds: [number, number][];
  optima: KnownOptima;
  /** The budget that its benchmark prescribes. */
  budget?: number;
  /** The files that `create` reads, each a table of numbers. */
  dataFiles?: string[];
  create(read: (file: string) => number[][]): Objective;
}

export function cube(dimension: number, low: number, high: number): [number, number][] {
  return Array.from({ length: dimension }, () => [low, high]);
}
