export * from './basics/axes.ts';
export * from './basics/bandit.ts';
export * from './basics/batch.ts';
export { copyOf } from './basics/copy.ts';
export * from './basics/fitness.ts';
export * from './basics/geometry.ts';
export * from './basics/kd-tree.ts';
export * from './basics/means.ts';
export * from './basics/power.ts';
export * from './basics/random.ts';
export * from './basics/resumable.ts';
export * from './basics/space.ts';
export { WideScale } from './basics/wide-scale.ts';

export { hillTops } from './methods/hill-tops.ts';
export { isInView, type KnownPeak, type KnownPeaks, type Landscape } from './methods/landscape.ts';
export type { Method, Outcome, Start } from './methods/method.ts';
export type { Birth } from './population/pool.ts';
export { METHODS, NEED_REFINEMENT } from './regimes/methods.ts';
export { type Crossover, CROSSOVERS } from './methods/ga/crossover.ts';
export { type Distance, DISTANCES } from './methods/ga/distance.ts';
export * from './regimes/evolution.ts';
export {
  type Emigration,
  EMIGRATION_POLICIES,
  type Individual,
  individualAt,
  type Replacement,
  REPLACEMENT_POLICIES,
} from './population/migration.ts';
export { type Mutation, MUTATIONS } from './methods/ga/mutation.ts';
export { PAIRINGS } from './methods/ga/pairing.ts';
export { operatorUnderWay, PluginError } from './regimes/plugin-operator.ts';
export {
  allPluginNames,
  type Decode,
  operatorNames,
  type PluginModule,
  type PluginNames,
  pluginNames,
  pluginOperator,
  registerOperators,
} from './regimes/plugin-registry.ts';
export type * from './regimes/plugin-types.ts';
export { type Diversity, diversityAmong } from './population/diversity.ts';
export { centreOf, diversityOf, type Population, squaredDistanceTo } from './population/population.ts';
export { parseRegime, phaseName, type Regime, TRIGGERS } from './regimes/regime.ts';
export { SELECTIONS } from './methods/ga/selection.ts';
export { lookUp, namesOf } from './basics/table.ts';

export * from './basins/grouping.ts';
export * from './basins/hill-valley.ts';
export { cholesky, solveLower } from './linalg/cholesky.ts';
export { sketchOf } from './linalg/sketch.ts';
export * as vectors from './linalg/vectors.ts';
export { bare, Chart } from './local/chart.ts';
export { cmaEs } from './local/cma-es.ts';
export { EQUALITY_TOLERANCE } from './local/derivatives.ts';
export { constraintCount, equalitiesOf, objectiveOf, residualCountOf, residualsOf } from './local/evaluation.ts';
export { levenbergMarquardt } from './local/levenberg-marquardt.ts';
export { noisyCmaEs, NOISY_CMA_ES } from './local/noisy-cma-es.ts';
export { bestNeighbour, patternSearch } from './local/pattern-search.ts';
export { defaultOffspring } from './local/rates.ts';
export { scalesAt } from './local/scales.ts';
export type * from './local/solver.ts';
export * from './local/shortfall.ts';
export { limitedMemory } from './local/limited-memory.ts';
export { examineByGradients } from './certify/gradient-certificate.ts';
export { sqp, type SqpState } from './local/sqp.ts';
export { findSurface, type Surface, SurfaceChart } from './local/surface.ts';
export type * from './certify/certificate.ts';
export { examineByDerivatives } from './certify/derivative-certificate.ts';
export { examineRoughFit, freedomOf, measureFit } from './certify/fit.ts';
export { measureModelError } from './certify/model-error.ts';
export { examineByProbes, survey } from './certify/probes.ts';
export { examineRoot } from './certify/root.ts';

export * from './problems/catalogue.ts';
export { TABLE_LENGTH as CEC2026_TABLE_LENGTH } from './problems/cec2026-draws.ts';
export { CEC2026_FILES } from './problems/cec2026.ts';
export { randomRotation } from './problems/generator.ts';
export type { KnownOptima, Objective, ProblemFamily, ReadTable, TestProblem, Variant } from './problems/problem.ts';
export * from './problems/score.ts';

export * from './stats/confidence-region.ts';
export * from './stats/describe.ts';
export { chiSquaredTail, fisherTail } from './stats/distributions.ts';
export * from './stats/factorial.ts';
export * from './stats/friedman.ts';
export * from './stats/holm.ts';
export * from './stats/rank-sum.ts';
export { a12, midranks, sorted } from './stats/ranks.ts';
export * from './stats/signed-rank.ts';
export * from './stats/loss.ts';
export { lossStatistics, lossSumsOf } from './stats/loss-statistics.ts';
