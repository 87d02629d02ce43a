import { CEC2013_PROBLEMS } from './cec2013.ts';
import { generateComposition } from './generator.ts';
import { PAPER_PROBLEMS } from './paper.ts';
import type { TestProblem } from './problem.ts';

export const TEST_PROBLEMS: readonly TestProblem[] = [...PAPER_PROBLEMS, ...CEC2013_PROBLEMS];

/** A listed problem, or a generated one: `composition-DIMENSION-SEED`, in 1 to 100 dimensions. */
export function findTestProblem(name: string): TestProblem | undefined {
  const generated = /^composition-([1-9]\d?|100)-(\w+)$/.exec(name);
  if (generated) return generateComposition(Number(generated[1]), generated[2]);
  return TEST_PROBLEMS.find((problem) => problem.name === name);
}
