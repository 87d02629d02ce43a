export { codeOf, InputError, messageOf, pathText, RunError } from './errors.ts';

export { inspectFolder } from './operations/inspect.ts';
export { mergeShards } from './operations/merge.ts';
export { startPaper } from './operations/paper.ts';
export type { Publication, Publisher, RunDetail } from './operations/publisher.ts';
export { resumeFolder } from './operations/resume.ts';
export { startSearch } from './operations/search.ts';
export { serve } from './operations/serve.ts';
export { startStudy } from './operations/study.ts';

export { TOPOLOGIES } from './migration/topology.ts';
export { CONSTANTS, FUNCTIONS } from './objective/expression/vocabulary.ts';
export { DEFAULT_MIX } from './options/defaults.ts';
export { canonicalKey } from './options/fields.ts';
export { isRecord } from './options/is-record.ts';
export { LIMITS } from './options/limits.ts';
export { suggestion } from './options/nearest-name.ts';
export { SOURCE_KEYS } from './options/resolve-problem.ts';
export { methodFields, problemFields, resumeFields, runFields, sessionFields, studyFields } from './options/schema.ts';
export type * from './options/types.ts';
export { GOALS } from './search/plan.ts';

export { byRegime } from './results/build-result.ts';
export type * from './results/types.ts';
export { writeAtomically } from './store/write-atomically.ts';
export { MEASURES } from './study/measures.ts';
export { paperFields, type PaperResult, type Table1Cell } from './study/paper/run-paper.ts';
export type * from './study/types.ts';
export { withCommas } from './results/with-commas.ts';
