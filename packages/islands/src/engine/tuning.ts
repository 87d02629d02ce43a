/**
 * Every tuned constant of the search. Distances and step sizes are shares of the box, and "the scale" is how far the
 * best value stands above the first samples. bench/heuristics.js turns each heuristic off by changing a value here.
 * A change to any of them needs a new SEARCH_VERSION.
 */

/** How much work is kept ready. Its width is the points that can be evaluated at once, and its depth the batches of a task. */
export const LOOKAHEAD = {
  /** The width for each unit of `parallelism`. The surplus keeps workers busy while the oldest task is slow. */
  surplus: 6,
  /** It also slows each search, so it is less if the budget would not last for so many widths. */
  leastWidths: 45,
  leastSurplus: 1.5,
  /** Unasked, the width grows by one for so many evaluations spent, up to the most. */
  evaluationsPerWidth: 200,
  mostWidth: 1024,
  /** After so many evaluations for each variable, it grows with their square. */
  narrowFor: 250,
  /** Width times depth is at most this share of the evaluations spent. */
  spentShare: 1 / 32,
  leastDepth: 2,
  /** Tasks are this deep from the start, without `parallelism` and with it. */
  usualDepth: 16,
  askedDepth: 4,
  mostDepth: 128,
  /** With fewer evaluations than this for each unit of `parallelism`, tasks spend more evaluations to need fewer batches. */
  eagerBelow: 600,
};

/** Rounds: the islands live once, and their samples are clustered into basins. */
export const ROUNDS = {
  /** A round takes at most this share of the budget that is left. */
  budgetShare: 0.2,
  /** A round that found nothing new is followed by one twice as large, up to so many times the first. */
  mostGrowth: 512,
  /** In a wide search with a small budget, islands live so briefly that it affords so many lives in turn. */
  leastLives: 12,
  /** An island lives on while it gains this share of the scale in half a life, each life twice as long up to this. */
  leastGain: 0.02,
  longestLife: 32,
  /** Pairing takes time in proportion to the population, and clustering to the samples, for each evaluation. */
  largestPopulation: 192,
  /** Beyond that, only the children of a generation grow, to about so many. */
  mostChildren: 16_384,
  mostSamples: 1500,
  mostCoordinates: 1e6,
  /** How many better neighbours a sample is tested against. */
  neighbours: 4,
  /** Clustering is split into at most so many tasks, of at least so many samples. */
  clusteringTasks: 16,
  samplesPerTask: 32,
  /** A basin's first step size, as a share of the way to the next better sample. */
  firstStepSize: 0.35,
};

/** How the budget is shared among the sources of starts. */
export const SHARES = {
  /** Each source's part beside the islands' 1, for some by goal. */
  multistart: 0.5,
  multistartOfResiduals: 4,
  repelled: { best: 0, peaks: 2.2, landscape: 0.3 },
  recombination: { best: 2, peaks: 1, landscape: 0.05 },
  hopping: { best: 1, peaks: 0.8, landscape: 0.05 },
  restarts: { best: 1.5, peaks: 1.2, landscape: 0 },
  symmetries: 0.3,
  mutation: 1.2,
  neighbours: 0.5,
  resampling: 3,
  /** A source's recent yield over that of the islands changes its part by at most this factor. */
  mostYieldFactor: 4,
  /** A new peak earns its source this many times what its search cost. */
  reward: 2,
  /** A restart waits while its source is behind the islands in credit by more than this share of the evaluations so far. */
  overdraft: 0.05,
  /** The guess at what a source's search costs for each variable. */
  firstCost: 10,
  /** In a narrower search than this, no source takes the turn of one that waits for its samples. */
  leastWidthToFill: 4,
  /** The least price of a turn doubles after so many that have found nothing, up to this share of the evaluations so far. */
  failuresToDouble: 12,
  mostPrice: 1 / 16,
  /** It doubles more slowly until there have been so many evaluations for each variable. */
  longRun: 50_000,
};

/** Images of peaks under changes of sign and place. */
export const SYMMETRIES = {
  /** Its first credit, for each variable. Images cost little, so they are tried while the multistart is still ahead. */
  headStart: 300,
  /** The draws in a peak's first batch, for each variable. Each later one has twice as many. */
  firstBatch: 2,
  mostBatches: 4,
  /** An image gets a search if it is within so many of the peak's uncertainties. */
  slack: 1e4,
};

/** Mutants of the best peak. */
export const MUTATION = {
  /** In a batch, for each variable. */
  mutants: 10,
};

/** The multistart from first populations. */
export const MULTISTART = {
  /** Its first credit, for each variable. */
  headStart: 400,
  /** The samples before its first search. Each further one has two more. */
  firstSamples: 6,
  /** For a fit, every other start is drawn toward 0 by up to so many powers of ten. */
  decades: 2.5,
  /** The share of those that are crossed with the best fit. */
  crossedShare: 0.5,
  /** The latest samples are kept. */
  mostSamples: 256,
  /** As for the basins of a round. */
  firstStepSize: 0.7,
};

/** Islands that known peaks repel. Lengths are in radii of a peak: its distance from the next. */
export const GAPS = {
  /** The samples of a generation, as a share of what a search costs, and the share of them that is tested. */
  samplesPerCost: 0.15,
  leastSamples: 16,
  mostSamples: 512,
  keptShare: 0.1,
  /** The peaks that repel one generation, and how many of them each good sample is tested against. */
  mostPeaks: 32,
  tested: 4,
  /** The sphere lies round the mean of a crowded peak, the winner of a tournament, and its neighbours. */
  tournament: 6,
  mostAveraged: 8,
  radii: [0.45, 1.35] as [number, number],
  /** The share of the generations whose spheres lie anywhere instead, and their radius along one axis of the box. */
  wideShare: 0.25,
  wideRadius: 0.1,
  /** How often and how far a point is repelled by the peak with the strongest claim. */
  repulsionSteps: 8,
  repulsion: 0.4,
  /** The first step size of a search, as a share of the way to a peak. */
  stepSize: 0.27,
};

/** Recombination: guesses at further peaks, made from known ones. */
export const RECOMBINATION = {
  /** From so many peaks on, so many guesses for each are tried at once whenever they have grown by half. */
  leastParents: 6,
  perParent: 3,
  /** From all the best peaks and so many lower ones: the guesses in a batch. */
  offspring: 48,
  lowerParents: 30,
  /** The most of them that get a search, and its step size as a share of the way to a peak. */
  searches: 4,
  stepSize: 0.15,
  /** A guess within this share of the scale of the peaks sought always gets a search. */
  nearly: 0.02,
  /** The share of the batches that translate one lower peak instead, and their size. */
  translationShare: 0.8,
  translations: 200,
};

/** Hops and restarts from known peaks. */
export const HOPPING = {
  /** A hop's offset and a restart's step size, as shares of the way to a better peak. */
  hopSizes: [0.1, 0.2] as [number, number],
  stepSizes: [0.12, 0.35] as [number, number],
  /** The longest hop that looks for an equal of a peak sought. */
  besideDistance: 0.1,
  /** A restart has no more offspring than this, or than can afford so many generations. */
  mostOffspring: 4096,
  generations: 200,
  /** Shares of the scale. No peak counts as nearer to the best than the first, and the best as the second for each equal. */
  leastShortfall: 0.02,
  topShortfall: 0.2,
};

/** The local searches, whatever their solver. */
export const LOCAL_SEARCH = {
  /** The solvers that use derivatives suit up to this many variables. Their matrices grow with its square. */
  mostDimensions: 200,
  /** The end of a search stands for the points within about this distance. */
  leastStepSize: 1e-6,
  /** The first solver gets every start while at least this share of its searches reach a peak sought. */
  enoughSuccess: 0.25,
  /** About so many of its latest searches count. */
  memory: 10,
  /** A solver that fails hands on its step size only if no more than this share of the way up was left. */
  handOver: 0.01,
  /** The guess at a search's cost for each variable, until one has converged. */
  firstCost: 200,
  /** A search is abandoned when the best value is more than its patience times its own spread of values away. */
  leastPatience: 8,
  /** Enough to follow a narrow valley, but not to polish a lower peak to its last digit. */
  longPatience: 500,
  /** The patience is this many times the most that a search which reached a global peak turned out to need. */
  patienceMargin: 2,
  /** How many of the nearest peaks a search is told of, to stop on its way to one. */
  knownPeaks: 6,
  /** With more levels than this on an axis, a pattern search creeps along valleys, so the evolution strategy takes over. */
  mostLevels: 300,
  /** The first step size from a point that is likely to be near a peak. */
  nearStepSize: 0.02,
};

/** When a local search joins a known peak. */
export const EARLY_ENDING = {
  /** Its model's optimum misses the peak by less than this share of the way there. */
  aim: 0.25,
  /** Or, for a solver that only samples, no valley parts them. That is tested once in so many evaluations, for a peak within so many steps. */
  testEvery: 20,
  reach: 5,
  /** A search that smooths ripples tests only once it has come this near, as a share of the way. */
  approach: 0.6,
};

/** Certificates. */
export const JUDGE = {
  /** A solver's end gets one if it is within this share of the scale of what is sought. */
  nearlyBest: 1e-6,
  /** A point from an independent start waits for so many times what its certificate will cost, since a better one may come. */
  delay: 10,
  /** How often a point may be examined and found wanting. After a longer move than this, the solver goes on first. */
  mostExaminations: 10,
  farMove: 1e-3,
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
  /** A search is cut short where the budget would not afford so many. */
  leastSearches: 8,
  /** The most samples at one probe of a valley test. */
  mostProbeSamples: 32,
  /** How many times larger each turn of the resampling is. */
  growth: 3,
  /** It begins after this share of the budget, or so many evaluations for each variable. */
  firstShare: 0.7,
  firstEvaluations: 2000,
};

/** The cache of a discrete search. */
export const CACHE = {
  /** When the search asks for more than so many old points for each new one, unseen points are taken in turn instead. */
  hitsPerMiss: 8,
};

/** The archive of peaks. */
export const ARCHIVE = {
  /** A new peak is tested against so many of the nearest, and as many equal ones among the nearest `equalsAmong`. */
  neighbours: 4,
  equalsAmong: 32,
  /** A valley shallower than this share of two local peaks' distance from the best is only a dent in one flat top. */
  negligibleValley: 1e-6,
  /** The most peaks kept that are not sought. They only steer the search. */
  mostLowerPeaks: 200,
  /** The most points that are kept of a family or a plateau. */
  mostMembers: 128,
  /** A gain below this share of the scale is no progress. */
  negligibleGain: 1e-12,
  /** A strict optimum or a regular root is tested only against peaks nearer than this. */
  isolatedWithin: 1e-3,
};

/** Which peaks that have not converged are reported. */
export const FINDINGS = {
  mostUnconverged: 20,
  /** A search whose values vary by less than this share of the scale is near its top. */
  nearTop: 1e-4,
  /** An unconverged peak must be this far from any other. */
  leastSeparation: 1e-3,
};

/** When more budget is unlikely to help. */
export const OUTLOOK = {
  /** Known peaks were found again so often, and the chance of an unseen one is at most this. */
  sightingsPerPeak: 5,
  sightingsPerVariable: 3,
  mostUnseen: 0.01,
  /** Or the last new peak came within this share of the run, which has had so many evaluations for each variable. */
  quietAfter: 0.15,
  leastEvaluations: 700,
  /** Either way, at most so many lower hills first turned up in its second half, this far along each axis from any better. */
  mostLateHills: 8,
  leastIsolation: 0.1,
};

/** The classic island model, without refinement. */
export const CLASSIC = {
  /** The most of the budget, and of clusterings, that go on telling hills apart. */
  reserveShare: 0.15,
  mostClusterings: 16,
  /** The most samples of a clustering, and the evaluations reckoned for each. */
  mostSamples: 2000,
  probesPerSample: 6,
  /** Unrefined peaks are rough, so by default they are global within this share of the scale. */
  tolerance: 2e-3,
};
