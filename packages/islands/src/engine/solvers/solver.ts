import type { Axes, Beginning, Individual, Sample } from '@skerry/core';

/** Where and how a local search begins. Its fitness is −∞ if the point is yet to be evaluated. */
export interface Start extends Individual, Beginning {
  /** The restarts of CMA-ES that led here. */
  restarts?: number;
  /** True unless it was derived from known peaks. Only then does reaching one show how easily that is found. */
  independent?: boolean;
  /** The least patience of its search. */
  patience?: number;
  /** For a search that is to find a noisy peak more exactly: that peak. */
  replaces?: number;
}

/** A start as its source gives it. The offspring are CMA-ES's usual ones unless it says otherwise. */
export type Proposal = Omit<Start, 'offspring'> & { offspring?: number };

export interface KnownPeak extends Sample {
  id: number;
  /** For each axis, how far its point may be off. Only a peak with a certificate has them. */
  radii?: number[];
}

/** What the rest of the search knows that bears on a local search. */
export interface Surroundings {
  axes: Axes;
  /** Whether the objective gives residuals, and whether there are equality constraints. */
  residuals?: boolean;
  equalities?: boolean;
  /** The fitness that a peak must reach to be of interest. */
  threshold: number;
  /** Give up when the threshold is more than this many spreads away. */
  patience: number;
  /** The range of fitness in the landscape. */
  scale: number;
  /** Stop on the way to any of these. */
  known: KnownPeak[];
}
