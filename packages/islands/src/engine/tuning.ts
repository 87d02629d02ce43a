/**
 * The tuned constants of the engine. Those of a method stand in its file. Distances and step sizes are shares of the
 * box, and "the scale" is how far the best value stands above the first samples. A change to any of them needs a new
 * SEARCH_VERSION.
 */

/** How many islands work at once, and for how long at a time. Counts of evaluations are for each variable. */
export const EPOCHS = {
  /** Unasked, one more island works for so many evaluations spent, as long as the budget has so many for each. */
  spentPerIsland: 500,
  budgetPerIsland: 2000,
  /** And as long as it has enough for each to descend to so many new peaks. */
  descentsPerIsland: 30,
  /** The islands for each unit of `parallelism`, as long as the budget has so many evaluations for each. */
  surplus: 1.5,
  leastPerIsland: 60,
  /** The epochs under way hold this share of the evaluations spent, and less where a stop may leave them to waste. */
  pendingShare: 1 / 8,
  pendingShareWithStop: 1 / 24,
  /** Without such a stop, they hold this share of the budget from the start, or less if the budget would still make so many. */
  firstPendingShare: 1 / 32,
  mostEpochs: 4000,
  longest: 100_000,
  /** The evaluations that the first island has before any other is founded, and over which the priors of the mix count. */
  headStart: 150,
  unit: 200,
  /** Descents keep their share for so many times as long as the last find took, or as so many evaluations for each entry of a Hessian and each lower peak. */
  hope: 5,
  leastHope: 300,
};

/** The lives of an island whose method breeds from a population. */
export const LIVES = {
  /** It lives on while half a life takes its median this share of the way to the best value. */
  leastGain: 0.05,
  /** It begins afresh twice as large, up to this. Pairing takes time in proportion to the population. */
  largestPopulation: 192,
};

export const DESCENTS = {
  /** The solvers that use differences suit up to this many variables. Their matrices grow with its square. */
  mostDimensions: 200,
  /** With more levels than this on an axis, a pattern search creeps along valleys, so the evolution strategy takes over. */
  mostLevels: 300,
  /** The evaluations for each variable that an island's first solver has before another is tried. */
  headStart: 300,
  /** A solver that fails hands on its step size only if no more than this share of the way up was left. */
  handOver: 0.01,
  /** A descent is abandoned when what it must reach is so many times farther off than its own values vary. */
  patience: 12,
  /** Enough to follow a narrow valley, but not to polish a lower peak to its last digit. */
  longPatience: 500,
  /** The first step size from a point that is likely to be near a peak. */
  nearStepSize: 0.02,
  /** It joins a known peak if its model's optimum misses that by less than this share of the way there. */
  aim: 0.25,
  /** Or, for a solver that only samples, if no valley parts them. That is tested once in so many evaluations, within so many steps. */
  testEvery: 20,
  reach: 5,
  /** And only if the peak is nearer than this share of the way to the next. */
  nearer: 0.8,
};

/** Certificates. */
export const JUDGE = {
  /** A solver's end gets one if it is within this share of the scale of what is sought. */
  nearlyBest: 1e-6,
  /** After a new best peak, they wait for so many times what one costs, since a better peak may come. */
  delay: 20,
  /** The share of the evaluations that may go into runners-up. */
  runnerUpShare: 0.04,
  /** One from derivatives must resolve this share of the scale. */
  coarsest: 0.03,
  /** How often a point may be examined and found wanting. */
  mostExaminations: 10,
  /** A second descent begins so far off, in shares of the variables' scales, and then so far if that one goes astray. */
  secondStarts: [1e-3, 1e-5],
  /** Without derivatives, these shares of the scale pass for noise, for one step of a rounded input, and for a sum of squares of 0. */
  slightNoise: 1e-7,
  mostStep: 1e-3,
  negligibleSum: 1e-27,
  /** No peak's uncertainty counts for more than so many times that of the best. */
  mostUncertainties: 1e6,
};

/** Noisy objectives. */
export const NOISE = {
  /** A difference counts when it is this many standard errors. */
  confidence: 4,
  /** A descent is cut short where the budget would not afford so many. */
  leastDescents: 8,
  /** The most samples at one probe of a valley test. */
  mostProbeSamples: 32,
  /** How many times larger each turn of the resampling is. It begins after so many evaluations for each variable. */
  growth: 3,
  firstEvaluations: 2000,
};

/** The archive of peaks. */
export const ARCHIVE = {
  /** A new peak is tested against so many of the nearest. */
  neighbours: 4,
  /** The most peaks kept that are not sought. They only steer the search. */
  mostLowerPeaks: 200,
  /** An epoch is told of all the peaks sought up to so many, or else of a few, and of one more for each so many evaluations. */
  allKnown: 256,
  leastKnown: 48,
  evaluationsPerKnown: 8,
  /** A gain below this share of the scale is no progress. */
  negligibleGain: 1e-12,
  /** A better peak counts as a find if it gains this share of the way from the usual peak to the best. */
  leastAdvance: 0.01,
  /** A strict optimum or a regular root is tested only against peaks nearer than this. */
  isolatedWithin: 1e-3,
};

/** When more budget is unlikely to help. */
export const OUTLOOK = {
  /** So many independent starts have led to the peaks sought, for each of them and in all. */
  sightingsPerPeak: 5,
  leastSightings: 20,
  /** `stall: 'auto'` cannot be taken back, so it waits for so many. */
  leastToStop: 100,
  /** At most this share of all independent starts has ended where no other did. */
  mostUnseen: 0.3,
};

/** Telling hills apart without refinement. */
export const CLUSTERING = {
  /** The most of the budget that goes on it. */
  reserveShare: 0.15,
  /** Unrefined peaks are rough, so by default they are global within this share of the scale. */
  tolerance: 2e-3,
};

/** Ranges and alternatives. */
export const REGION = {
  /** The most of the budget that is held back for them. */
  mostShare: 0.25,
  /** The peaks that get ranges, and those from which alternatives may be chosen. */
  mostPeaks: 10,
  mostCandidates: 2000,
  /** Each alternative is searched for from so many known points, and as many drawn anywhere. */
  starts: 4,
  /** What a range and a start usually cost, for each variable, and how many times that they may. */
  perRange: 60,
  perStart: 40,
  mostEffort: 10,
};
