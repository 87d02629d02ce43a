import { CEC2013_PROBLEMS } from './cec2013.ts';
import { CEC2026_FAMILIES } from './cec2026.ts';
import { generateComposition } from './generator.ts';
import { PAPER_PROBLEMS } from './paper.ts';
import type { ProblemFamily, TestProblem, Variant } from './problem.ts';
import { SCALABLE_FAMILIES } from './scalable.ts';

export const TEST_PROBLEMS: readonly TestProblem[] = [...PAPER_PROBLEMS, ...CEC2013_PROBLEMS];

export const PROBLEM_FAMILIES: readonly ProblemFamily[] = [...SCALABLE_FAMILIES, ...CEC2026_FAMILIES];

export function findFamily(name: string): ProblemFamily | undefined {
  return PROBLEM_FAMILIES.find((family) => family.name === name);
}

/**
 * A listed problem, or a generated one: `composition-DIMENSION-SEED`, in 1 to 100 dimensions. With a variant, a member
 * of a family.
 */
export function findTestProblem(name: string, variant?: Variant): TestProblem | undefined {
  if (variant) return findFamily(name)?.member(variant);
  const generated = /^composition-([1-9]\d?|100)-(\w+)$/.exec(name);
  if (generated) return generateComposition(Number(generated[1]), generated[2]);
  return TEST_PROBLEMS.find((problem) => problem.name === name);
}
