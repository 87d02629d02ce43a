import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { CEC2026_FILES, CEC2026_TABLE_LENGTH } from '@skerry/core';
import { shown } from '../../common/errors.ts';

/** The last table of each name. A study asks for the same two a thousand times, and parsing is the slow part. */
const parsed = new Map<string, { bytes: Buffer; numbers: number[] }>();

/** One of the CEC 2026 tables of random numbers. Throws if it is damaged. */
export function readRandomTable(path: string): number[] {
  const file = basename(path);
  const bytes = readFileSync(path);
  const known = parsed.get(file);
  if (known?.bytes.equals(bytes)) return known.numbers;
  const numbers = parse(file, bytes.toString());
  parsed.set(file, { bytes, numbers });
  return numbers;
}

function parse(file: string, text: string): number[] {
  const refuse = (reason: string): never => {
    throw new Error(`${file} is damaged (${reason})`);
  };
  const entries = text.trim() ? text.split(',') : [];
  if (entries.length !== CEC2026_TABLE_LENGTH)
    refuse(`expected ${CEC2026_TABLE_LENGTH} numbers joined by commas, got ${entries.length}`);
  const uniform = file === CEC2026_FILES.uniform;
  const numbers = entries.map((entry, i) => {
    const value = entry.trim() ? Number(entry) : NaN;
    if (uniform ? value > 0 && value < 1 : Math.abs(value) < 10) return value;
    return refuse(`entry ${i + 1} is ${shown(entry)}, not a number between ${uniform ? '0 and 1' : '-10 and 10'}`);
  });
  // Many equal numbers would put two minima in one place, or leave a rotation without a plane.
  if (new Set(numbers).size < 0.99 * numbers.length) refuse('its numbers repeat');
  return numbers;
}
