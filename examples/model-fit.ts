// A drug's level in the blood fits two parameter sets equally well: absorption and elimination can swap roles.
//   skerry run --module examples/model-fit.ts
import { readFile } from 'node:fs/promises';

type Reading = [hours: number, level: number];

export const direction = 'minimize';
export const variables = {
  absorption: { bounds: [0.01, 10], type: 'log' },
  elimination: { bounds: [0.01, 10], type: 'log' },
  volume: { bounds: [1, 100], type: 'log' },
};

/** Runs once in each worker. The readings are made up: a dose of 100 with rates 1.2 and 0.2, and a little error. */
export async function setup(): Promise<Reading[]> {
  return JSON.parse(await readFile(new URL('model-fit.json', import.meta.url), 'utf8'));
}

export default function squaredError([absorption, elimination, volume]: number[], readings: Reading[]): number {
  const factor = (100 * absorption) / (volume * (absorption - elimination));
  return readings.reduce((sum, [hours, level]) => {
    return sum + (factor * (Math.exp(-elimination * hours) - Math.exp(-absorption * hours)) - level) ** 2;
  }, 0);
}
