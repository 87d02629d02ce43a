// The entry of `skerry/search`. The build fails if it needs anything of Node's.
export { createSearch, InputError, restoreSearch, RunError } from '@skerry/islands';
export type {
  AskedPoint,
  ConstrainedValue,
  MethodOptions,
  Peak,
  ProblemOptions,
  ResidualsWithMore,
  RestoreOptions,
  Result,
  SavedSearch,
  Search,
  SearchAnswer,
  SearchOptions,
} from '@skerry/islands';
