import { randomInt } from 'node:crypto';
import { feasibleFitness, type GaSettings, parseRegime, Space } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { MigrationPlan } from '../../engine/migration-plan.ts';
import type { SearchPlan } from '../../engine/plan.ts';
import { givesResiduals, type Problem } from '../../runtime/problem.ts';
import { DEFAULT_GENERATIONS, DEFAULT_ISLANDS, DEFAULT_MIX, defaultMigration } from './defaults.ts';
import type { MethodSettings } from './schema.ts';

export function drawSeed(): string {
  return String(randomInt(1e9));
}

/** Fills in the defaults, none of which depends on the machine. */
export function resolvePlan(method: MethodSettings, problem: Problem, seed: string, observed: boolean): SearchPlan {
  const space = new Space(problem.variables, problem.starts);
  const goal = method.goal ?? 'peaks';
  const refine = isRefining(method);
  const islands = resolveIslands(method, space.dimension);
  const { peaks, stall } = problem;
  if (problem.noisy && !refine) throw new InputError('needs refinement, which takes the repeated samples.', ['noisy']);
  if (peaks !== undefined && !refine)
    throw new InputError('counts converged peaks, and without refinement none converges.', ['peaks']);
  if (peaks !== undefined && peaks > 1 && goal === 'best')
    throw new InputError(`the goal "best" gives one peak, not ${peaks}. Leave out \`goal\`.`, ['peaks']);
  return {
    seed,
    ...space.describe(),
    goal,
    refine,
    budget: problem.budget,
    target: problem.target === null ? Infinity : feasibleFitness(problem.target, problem.direction),
    ...(problem.noisy ? { noisy: true } : givesResiduals(problem.source) && { residuals: true }),
    ...(peaks !== undefined && { peaks }),
    ...(stall !== undefined && { stall }),
    tolerance: method.tolerance ?? null,
    ...(typeof method.parallelism === 'number' && { parallelism: method.parallelism }),
    islands,
    migration: resolveMigration(method, defaultMigration(goal, refine), islands),
    starts: problem.starts.map((x) => space.encode(x)),
    ...(problem.known && { known: problem.known.points }),
    observed,
  };
}

function isRefining({ refine, noRefine }: MethodSettings): boolean {
  return refine ?? !noRefine;
}

/** Each island's regime as text. */
export function regimesOf({ islands, regime, goal = 'peaks' }: MethodSettings): string[] {
  const dealt = regime ?? DEFAULT_MIX[goal].map((island) => island.regime);
  const count = Array.isArray(islands) ? islands.length : (islands ?? Math.max(DEFAULT_ISLANDS, dealt.length));
  if (regime && regime.length > count) {
    throw new InputError(`there are ${regime.length} regimes but only ${count} \`islands\` to deal them to.`, [
      'regime',
    ]);
  }
  const own = Array.isArray(islands) ? islands : [];
  return Array.from({ length: count }, (_, i) => (own.at(i)?.regime ?? dealt[i % dealt.length]).toLowerCase());
}

function resolveIslands(method: MethodSettings, dimension: number): GaSettings[] {
  const goal = method.goal ?? 'peaks';
  const refine = isRefining(method);
  const islands = regimesOf(method).map((regime, i): GaSettings => {
    const own = Array.isArray(method.islands) ? method.islands[i] : {};
    const settings = { ...method, ...own };
    const population = settings.population ?? (refine ? 32 : 50);
    const bits = settings.bits ?? 8;
    const mixed = DEFAULT_MIX[goal][i % DEFAULT_MIX[goal].length];
    return {
      dimension,
      regime: parseRegime(regime),
      population,
      pairs: settings.pairs ?? Math.ceil(population * (refine ? 0.5 : 0.4)),
      bits,
      crossover: settings.crossover ?? 'random',
      mutation: settings.mutation ?? 'bit-flip',
      // The paper's 0.01 would scramble a long chromosome.
      mutationRate: settings.mutationRate ?? Math.min(0.01, 2 / (bits * dimension)),
      distance: settings.distance ?? 'hamming',
      life: refine ? (settings.generations ?? (settings.regime ? DEFAULT_GENERATIONS[goal] : mixed.generations)) : 0,
    };
  });
  const coordinates = islands.reduce((sum, { population, pairs }) => sum + (population + 2 * pairs) * dimension, 0);
  if (coordinates > LIMITS.coordinates) {
    throw new InputError(
      `all islands together would hold ${coordinates} coordinates (individuals and children times variables); ` +
        `the limit is ${LIMITS.coordinates}. Use fewer \`islands\` or a smaller population.`,
      ['population'],
    );
  }
  return islands;
}

function resolveMigration(method: MethodSettings, defaults: MigrationPlan, islands: GaSettings[]): MigrationPlan {
  const { topology = defaults.topology, migrants = defaults.migrants } = method;
  const stray = typeof topology === 'string' ? -1 : topology.findIndex((edge) => Math.max(...edge) >= islands.length);
  if (stray >= 0) {
    throw new InputError(`the islands are numbered from 0 to ${islands.length - 1}.`, ['topology', stray]);
  }
  const smallest = Math.min(...islands.map(({ population }) => population));
  if (migrants > smallest) {
    throw new InputError(`expected at most the smallest population, ${smallest}, got ${migrants}.`, ['migrants']);
  }
  return {
    topology,
    migrants,
    interval: method.migrationInterval ?? defaults.interval,
    emigration: method.emigration ?? defaults.emigration,
    replacement: method.replacement ?? defaults.replacement,
  };
}
