import { methodFields, pluginFields, problemFields, runFields, sessionFields, studyFields } from '@skerry/islands';
import { type Flag, flagsOf } from '../input/flags.ts';
import { OUTPUT_FLAGS } from './command.ts';

const { budget, target, peaks, stall, ...objectiveFields } = problemFields;
const { goal, tolerance, parallelism, ...islandFields } = methodFields;
const { seed, out } = runFields;
const { problem, dim, instance, compare, seeds, accuracy, alpha, shard } = studyFields;

export const PLUGIN_FLAGS: Flag[] = flagsOf(pluginFields, 'The islands:');

const OF_SEARCH: Flag[] = [
  ...flagsOf({ goal, tolerance, budget, target, peaks, stall, seed, parallelism }, 'The search:'),
  ...flagsOf(islandFields, 'The islands:'),
  ...PLUGIN_FLAGS,
  ...flagsOf({ ...sessionFields, out }, 'Running:'),
  ...OUTPUT_FLAGS,
];

export const RUN_FLAGS: Flag[] = [...flagsOf(objectiveFields, 'The objective:'), ...OF_SEARCH];

export const OBJECTIVE_FLAGS: Flag[] = flagsOf({ ...objectiveFields, problem, dim, instance }, 'The objective:', [
  'problem',
]);

export const STUDY_FLAGS: Flag[] = [
  ...flagsOf({ compare, seeds, accuracy, alpha, shard }, 'The study:'),
  ...OBJECTIVE_FLAGS,
  ...OF_SEARCH,
];
