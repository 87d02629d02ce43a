import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CEC2026_FILES, findFamily, type Objective, type ReadTable, type TestProblem } from '@skerry/core';
import { InputError, messageOf } from '../../common/errors.ts';
import { readRandomTable } from './random-table.ts';

interface DataFormat {
  read(path: string): number[][];
  where: string;
}

const CEC2013: DataFormat = {
  read: (path) =>
    readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number)),
  where: 'The CF*.dat files come with the benchmark, at https://github.com/mikeagn/CEC2013.',
};

const CEC2026: DataFormat = {
  read: (path) => [readRandomTable(path)],
  where: "The files come with the code of the CEC 2026 niching competition, in its folder 'data'.",
};

export function loadBuiltIn(problem: TestProblem, data: string | undefined): Objective {
  return withData(problem, data, (read) => problem.create(read));
}

/** The places of the global minima, for a problem that is scored by them. */
export function loadMinima(problem: TestProblem, data: string | undefined): number[][] | undefined {
  return withData(problem, data, (read) => problem.minima?.(read));
}

/** Throws an InputError if the problem could not be loaded. */
export function checkData(problem: TestProblem, data: string | undefined): void {
  // Reading a family's tables checks them in full, which spares a large study from building each member.
  if (findFamily(problem.name)) withData(problem, data, (read) => problem.dataFiles?.map(read));
  else if (problem.dataFiles) loadBuiltIn(problem, data);
}

/** The folder of the CEC 2026 tables, given that or the one above `data`. */
export function tablesFolder(given: string): string {
  const folders = [resolve(given), resolve(given, 'data')];
  const holdsAny = (folder: string): boolean =>
    Object.values(CEC2026_FILES).some((file) => existsSync(join(folder, file)));
  return folders.find(holdsAny) ?? folders[0];
}

function withData<T>(problem: TestProblem, data: string | undefined, use: (read: ReadTable) => T): T {
  const format = findFamily(problem.name) ? CEC2026 : CEC2013;
  if (problem.dataFiles && !data) {
    throw new InputError(
      `is missing; ${problem.name} needs the folder that holds ${problem.dataFiles.join(' and ')}. ${format.where}`,
      ['data'],
    );
  }
  try {
    return use((file) => format.read(join(data ?? '', file)));
  } catch (error) {
    throw new InputError(`${problem.name} cannot use this folder: ${messageOf(error)}. ${format.where}`, ['data']);
  }
}
