export { codeOf, InputError, messageOf, pathText, RunError, shown } from './common/errors.ts';

export { inspectFolder } from './api/inspect.ts';
export { mergeShards } from './api/merge.ts';
export { startPaper } from './api/paper.ts';
export type { Publication, Publisher } from './api/publisher.ts';
export type { LiveWriter } from './api/running/live-output.ts';
export { isFinished, type Live, type RunDetail, type SearchPublication } from './api/running/publication.ts';
export { resumeFolder } from './api/resume.ts';
export { startSearch } from './api/search.ts';
export { serve } from './api/serve.ts';
export { folderStatus, type Found, type Status } from './api/status.ts';
export { startStudy } from './api/study.ts';

export type { Plugin, PluginIndividual } from '@skerry/core';
export { TOPOLOGIES } from './engine/topology.ts';
export { CONSTANTS, FUNCTIONS } from './runtime/objectives/expression/vocabulary.ts';
export { type Curve, TableModel } from './runtime/objectives/table-model.ts';
export { onlyTellsOfFit } from './results/warnings.ts';
export { DEFAULT_MIX } from './api/options/defaults.ts';
export { canonicalKey } from './api/options/fields.ts';
export { isRecord } from './common/is-record.ts';
export { LIMITS } from './common/limits.ts';
export { suggestion } from './common/nearest-name.ts';
export { SOURCE_KEYS, sourcesIn } from './api/options/resolve-problem.ts';
export { methodFields } from './api/options/method-fields.ts';
export { problemFields } from './api/options/problem-fields.ts';
export { usingPlugins } from './api/options/resolve-plugins.ts';
export { pluginFields, resumeFields, runFields, sessionFields, studyFields } from './api/options/schema.ts';
export type * from './common/option-types.ts';
export type * from './common/method-options.ts';
export type * from './common/problem-options.ts';
export { GOALS } from './engine/plan.ts';

export { byRegime } from './results/build-result.ts';
export type * from './common/result-types.ts';
export { SNAPSHOT } from './common/own-files.ts';
export { removeLiveFiles } from './store/live-files.ts';
export { writeAtomically } from './store/write-atomically.ts';
export { MEASURES } from './studies/measures.ts';
export { seedsNeeded } from './studies/power.ts';
export { paperFields, type PaperResult, type Table1Cell } from './api/paper/run-paper.ts';
export type * from './common/study-types.ts';
export { withCommas } from './common/with-commas.ts';

export { createSearch, restoreSearch } from './api/ask-and-tell.ts';
export { PipedSearch } from './api/piped-search.ts';
export type * from './common/search-types.ts';
