import type { StudyOptions } from '../../common/option-types.ts';
import { PUBLISHED, TABLE1_REGIMES } from './published.ts';

/** The paper's GA: one population and no refinement. */
const GA: StudyOptions = {
  islands: 1,
  refine: false,
  goal: 'best',
  population: 50,
  pairs: 20,
  bits: 6,
  mutationRate: 0.01,
};

const withBudget = (problem: string): { problem: string; budget: number } => ({
  problem,
  budget: problem.endsWith('-10') ? 5000 : 1000,
});
const TABLE1_PROBLEMS = Object.keys(PUBLISHED).map(withBudget);
const GENE_PROBLEMS = ['de-jong-2', 'de-jong-3', 'de-jong-5', 'griewank-2'].map(withBudget);

export const SWITCHING = 'outbreeding/displacement:0.5+inbreeding/displacement';

/** Where the paper names no regime, the plainest one is used; kinship matters only to the two pairings that use it. */
export const EXPERIMENTS = {
  table1: { ...GA, problems: TABLE1_PROBLEMS, compare: TABLE1_REGIMES },
  'gene-length': {
    ...GA,
    problems: GENE_PROBLEMS,
    regime: 'panmixia/elite',
    mutationRate: 0.001,
    grid: { bits: [4, 6, 8, 16] },
  },
  crossover: {
    ...GA,
    problems: TABLE1_PROBLEMS,
    regime: 'panmixia/elite',
    grid: { crossover: ['one-point', 'two-point', 'random'] },
  },
  kinship: {
    ...GA,
    problems: TABLE1_PROBLEMS,
    compare: ['inbreeding/elite', 'outbreeding/elite'],
    grid: { distance: ['hamming', 'euclidean'] },
  },
  'four-peaks': {
    ...GA,
    problems: [{ problem: 'rastrigin-2', budget: 5000 }],
    goal: 'peaks',
    population: 100,
    // The next peaks are 8 lower, so a value within 0.5 of the top is on one of the four.
    tolerance: 0.5,
    accuracy: 0.5,
    compare: [SWITCHING, ...TABLE1_REGIMES.filter((regime) => regime.endsWith('displacement'))],
  },
} satisfies Record<string, StudyOptions>;

export type ExperimentName = keyof typeof EXPERIMENTS;
export const EXPERIMENT_NAMES = Object.keys(EXPERIMENTS) as ExperimentName[];
