import {
  CROSSOVERS,
  DISTANCES,
  EMIGRATION_POLICIES,
  MUTATIONS,
  PAIRINGS,
  parseRegime,
  PROBLEM_FAMILIES,
  REPLACEMENT_POLICIES,
  SELECTIONS,
} from '@skerry/core';
import * as z from 'zod';
import { messageOf } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { LIMITS } from '../../common/limits.ts';
import { suggestion } from '../../common/nearest-name.ts';
import type {
  BatchFunction,
  ConstraintFunction,
  ObjectiveFunction,
  Progress,
  ResidualsFunction,
} from '../../common/option-types.ts';
import { GOALS } from '../../engine/plan.ts';
import { TOPOLOGIES } from '../../engine/topology.ts';
import { alsoAs, choice, duration, either, expecting, list, real, record, text, truth, whole } from './fields.ts';
import { bounds, starts, variables } from './variable-fields.ts';

/** The one schema of flags, config files and library options. Descriptions become `--help` and the JSON Schema. */

const isFunction = (value: unknown): boolean => typeof value === 'function';
const callback = <T>(): z.ZodType<T> => z.custom<T>(isFunction, expecting('a function'));
const location = z.preprocess((value) => (value instanceof URL ? value.href : value), text('a path or a file URL'));

function optional<Shape extends Record<string, z.ZodType>>(
  shape: Shape,
): { [Key in keyof Shape]: z.ZodOptional<Shape[Key]> } {
  return z.object(shape).partial().shape;
}

const regime = text('a regime such as outbreeding/elite').superRefine((value, context) => {
  try {
    parseRegime(value);
  } catch (error) {
    const names: string[] = [...PAIRINGS, ...SELECTIONS];
    const stranger = value
      .toLowerCase()
      .match(/[a-z]{2,}/g)
      ?.find((word) => !names.includes(word));
    const example = 'A regime is like outbreeding/elite, or outbreeding/elite:0.5+inbreeding/displacement.';
    context.addIssue(`${messageOf(error)}.${(stranger && suggestion(stranger, names)) || ` ${example}`}`);
  }
});

const splitAtCommas = (value: unknown): unknown =>
  [value].flat().flatMap((item) => (typeof item === 'string' ? item.split(',').map((part) => part.trim()) : [item]));

export const regimes = alsoAs(['string'], z.preprocess(splitAtCommas, list(regime, LIMITS.islands, 'regimes')));

const objective = either(
  isRecord,
  record(optional({ module: location, batch: callback<BatchFunction>() }), 'forms of objective'),
  z.custom<ObjectiveFunction>(isFunction, expecting('a function, { module } or { batch }')),
);

const constraint = either(
  isFunction,
  callback<ConstraintFunction>(),
  text('an inequality such as "x1 + x2 <= 3", or an equality'),
);

const dim = whole(1, LIMITS.dimension);
const instance = whole(1, Math.max(...PROBLEM_FAMILIES.map(({ instances }) => instances)));

export const problemFields = optional({
  objective,
  residuals: callback<ResidualsFunction>(),
  problem: text('the name of a built-in problem').describe('A built-in problem (see skerry list)'),
  data: text('a folder').describe('The folder of data files for cec2013-11 to -20, or for cec2026'),
  instance: instance.describe('The instance of a cec2026 problem, 1 to 15 (default 1)'),
  expr: text('a formula').describe('A formula in x1, x2, … or the named variables'),
  equations: list(text('an equation such as "x1^2 + x2^2 = 1"'), LIMITS.equations, 'equations').describe(
    'An equation to solve or fit, such as "x1^2 + x2^2 = 1"',
  ),
  module: location.describe('A JavaScript or TypeScript file that exports the objective, or residuals'),
  command: text('a shell command').describe('A program that reads points, or takes them as {x1} {x2} …'),
  cwd: text('a folder').describe('The folder in which the command runs'),
  bounds: bounds.describe('LO:HI for each variable, joined by commas, or one range with --dim'),
  dim: dim.describe('The number of variables'),
  variables: variables.describe('A named variable: NAME=LO:HI[:integer|log]'),
  direction: choice(['minimize', 'maximize']).describe('minimize or maximize'),
  minimize: truth().describe('Look for the lowest values'),
  maximize: truth().describe('Look for the highest values'),
  constraints: z
    .preprocess(
      (value) => (Array.isArray(value) && value.length === 0 ? undefined : value),
      list(constraint, LIMITS.constraints, 'constraints').optional(),
    )
    .meta({ alsoAs: ['string'] })
    .describe('An inequality or equality, such as "x1 + x2 <= 3" or "x1 * x2 == 1"'),
  start: starts.describe('A starting point: a value for each variable, joined by commas'),
  budget: whole(1, LIMITS.budget).describe('The most evaluations to spend'),
  target: real().describe('Stop at a value this good'),
  peaks: whole(1, 1e9).describe('Stop once so many global peaks, or roots, have converged'),
  stall: whole(1, LIMITS.budget).describe('Stop after so many evaluations with no new or better peak'),
  evalTimeout: duration(20).describe('The longest that one evaluation may take'),
  onError: choice(['stop', 'skip']).describe('On a throw, crash or timeout: stop (default) or skip the point'),
  concurrency: whole(1, 4096).describe('Calls of an async objective that each thread awaits at a time'),
});

const gaFields = optional({
  population: whole(2, LIMITS.population).describe('Individuals on each island'),
  pairs: whole(1, LIMITS.population).describe('Pairs of parents in each generation'),
  bits: whole(1, 30).describe('Gene length'),
  crossover: choice(CROSSOVERS).describe(CROSSOVERS.join(', ')),
  mutation: choice(MUTATIONS).describe(MUTATIONS.join(', ')),
  mutationRate: real(0, 1).describe('The chance of each bit of each child'),
  distance: choice(DISTANCES).describe(`Kinship by ${DISTANCES.join(' or ')} distance`),
  generations: whole(0, 1e6).describe('With refinement, how long an island lives before it starts afresh'),
});

const island = record({ regime: regime.optional(), ...gaFields }, 'settings of an island');
const islandNumber = whole(0, LIMITS.islands - 1);
const edges = z.array(z.tuple([islandNumber, islandNumber], expecting('an edge [from, to]')));

export const methodFields = {
  ...optional({
    goal: choice(GOALS).describe('best: one optimum; peaks: all global ones (default); landscape: local ones too'),
    tolerance: real(0).describe('How far from the best value a peak still counts as global'),
    parallelism: either(
      (value) => typeof value === 'string' && /^\s*[a-z]/i.test(value),
      choice(['auto']),
      whole(1, LIMITS.parallelism),
    ).describe(
      'How many evaluations to keep ready, or auto for the number of workers. Part of the search, like the seed',
    ),
    islands: either(Array.isArray, z.array(island).min(1).max(LIMITS.islands), whole(1, LIMITS.islands)).describe(
      'The number of islands',
    ),
    regime: regimes.describe('pairing/selection, dealt to the islands in turn'),
    topology: either(Array.isArray, edges, choice(TOPOLOGIES)).describe(TOPOLOGIES.join(', ')),
    migrationInterval: whole(1, 1e6).describe('Generations between migrations'),
    migrants: whole(0, LIMITS.population).describe('Individuals sent along each edge'),
    emigration: choice(EMIGRATION_POLICIES).describe(`Who leaves: ${EMIGRATION_POLICIES.join(', ')}`),
    replacement: choice(REPLACEMENT_POLICIES).describe(`Who is replaced: ${REPLACEMENT_POLICIES.join(', ')}`),
    refine: truth().describe('Climb each basin to its top (default); --no-refine is the classic island model'),
    noRefine: truth(),
  }),
  ...gaFields,
};

// The message must not repeat the value, which may hold a password.
const redis = z.string().refine((url) => /^rediss?:\/\/./.test(url) && URL.canParse(url), {
  error: 'expected a URL such as redis://host:6379 or rediss://host:6380.',
});

export const sessionFields = optional({
  workers: whole(1, LIMITS.workers).describe('Threads to use (default: all cores). Never changes the result'),
  redis: redis.describe('Send tasks to skerry workers through this Redis URL'),
  timeLimit: duration(3650).describe('Stop after this long, such as 90s or 10m'),
  checkpointInterval: duration(20).describe('Time between checkpoints (default 10s)'),
  signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal, expecting('an AbortSignal')),
  onProgress: callback<(progress: Progress) => void>(),
  onWarning: callback<(message: string) => void>(),
});

const jobFields = optional({
  seed: z
    .preprocess(
      (value) => (typeof value === 'number' ? String(value) : value),
      z.string(expecting('text or a number')).min(1, expecting('text or a number')),
    )
    .meta({ alsoAs: ['number'] })
    .describe('Any text. The same seed gives the same result'),
  out: text('a folder').describe('A folder for the result, checkpoints and the report'),
  $schema: z.string(),
});

export const runFields = { ...problemFields, ...methodFields, ...jobFields, ...sessionFields };

const name = text('a name').optional();
const optima = record(
  { value: real(), count: whole(1, 1e9).optional(), radius: real(0).optional() },
  'facts about the optima',
).optional();
const studyProblem = z.preprocess(
  (value) => (typeof value === 'string' ? { problem: value } : value),
  record({ name, optima, ...problemFields }, 'settings of a problem'),
);
const gridFields = Object.entries(methodFields).map(
  ([key, field]) => [key, list<unknown>(field, LIMITS.arms, 'values').optional()] as const,
);
const shardMessage = expecting('I/N, such as 2/5, with I from 1 to N');
const seeds = whole(1, LIMITS.runs).describe('Runs for each problem and arm (default 20)');

function oneOrSeveral(item: z.ZodType<number>, what: string): z.ZodType<number | number[]> {
  const isList = (value: unknown): boolean =>
    Array.isArray(value) || (typeof value === 'string' && value.includes(','));
  return either(isList, z.preprocess(splitAtCommas, list(item, LIMITS.problems, what)), item);
}

export const studyFields = {
  ...runFields,
  optima,
  ...optional({
    problem: alsoAs(
      ['string'],
      z.preprocess(splitAtCommas, list(text('the name of a built-in problem'), LIMITS.problems, 'problems')),
    ).describe('Built-in problems (see skerry list)'),
    dim: oneOrSeveral(dim, 'dimensions').describe('The number of variables; for cec2026, several joined by commas'),
    instance: oneOrSeveral(instance, 'instances').describe(
      'Instances of cec2026, 1 to 15, joined by commas (default 1)',
    ),
    problems: list(alsoAs(['string'], studyProblem), LIMITS.problems, 'problems'),
    compare: list(text('regimes joined by commas, or default'), LIMITS.arms, 'arms').describe(
      'One arm: regimes joined by commas, or default',
    ),
    arms: list(
      record({ name, ...methodFields }, 'settings of an arm (problem, budget and seed are common to all)'),
      LIMITS.arms,
      'arms',
    ),
    grid: record(Object.fromEntries(gridFields), 'options that a grid can vary'),
    seeds,
    accuracy: real(0).describe("How near the optimum's value counts as reaching it"),
    alpha: real(1e-9, 0.5).describe('The level of the tests (default 0.05)'),
    shard: z.string(shardMessage).refine(isShard, shardMessage).describe('Run only part I of N, given as I/N'),
  }),
};

function isShard(value: string): boolean {
  const [index, count] = value.split('/').map(Number);
  return /^\d{1,6}\/\d{1,6}$/.test(value) && index >= 1 && index <= count;
}

export const resumeFields = {
  ...sessionFields,
  objective: problemFields.objective,
  residuals: problemFields.residuals,
  constraints: problemFields.constraints,
  problems: studyFields.problems,
  onError: problemFields.onError,
  evalTimeout: problemFields.evalTimeout,
  ...optional({
    budget: whole(1, LIMITS.budget).describe('A larger budget, to carry a search on'),
    seeds: seeds.describe('More seeds, to carry a study on'),
    force: truth().describe('Go on although the objective has changed'),
  }),
};

export const runSchema = record(runFields, 'options of a run');
export const studySchema = record(studyFields, 'options of a study');
export const resumeSchema = record(resumeFields, 'options of resume');

type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
export type ProblemSettings = Parsed<typeof problemFields>;
export type MethodSettings = Parsed<typeof methodFields>;
export type SessionSettings = Parsed<typeof sessionFields>;
export type RunSettings = Parsed<typeof runFields>;
export type StudySettings = Parsed<typeof studyFields>;
export type ResumeSettings = Parsed<typeof resumeFields>;

/** Just the settings that belong to one group of fields. */
export function pick<Shape extends z.ZodRawShape>(settings: object, fields: Shape): Parsed<Shape> {
  const entries = Object.entries(settings).filter(([key, value]) => key in fields && value !== undefined);
  return Object.fromEntries(entries) as Parsed<Shape>;
}
