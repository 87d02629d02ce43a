import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Objective, TestProblem } from '@skerry/core';
import { InputError, messageOf } from '../../common/errors.ts';

const WHERE = 'The CF*.dat files come with the benchmark, at https://github.com/mikeagn/CEC2013.';

export function loadBuiltIn(problem: TestProblem, data: string | undefined): Objective {
  if (problem.dataFiles && !data) {
    throw new InputError(
      `is missing; ${problem.name} needs the folder that holds ${problem.dataFiles.join(' and ')}. ${WHERE}`,
      ['data'],
    );
  }
  try {
    return problem.create((file) => {
      const lines = readFileSync(join(data ?? '', file), 'utf8')
        .trim()
        .split('\n');
      return lines.map((line) => line.trim().split(/\s+/).map(Number));
    });
  } catch (error) {
    throw new InputError(`${problem.name} cannot use this folder: ${messageOf(error)}. ${WHERE}`, ['data']);
  }
}
