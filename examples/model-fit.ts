// A drug's level in the blood fits two parameter sets equally well: absorption and elimination can swap roles.
//   skerry run --module examples/model-fit.ts
// A model that is one formula needs no code: see docs/fitting.md, which fits the same table.
import { readFile } from 'node:fs/promises';

type Reading = [hours: number, level: number];

export const variables = {
  absorption: { bounds: [0.01, 10], type: 'log' },
  elimination: { bounds: [0.01, 10], type: 'log' },
  volume: { bounds: [1, 1000], type: 'log' },
};

/** Runs once in each worker. The readings are made up: a dose of 100 with rates 1.2 and 0.2, and a little error. */
export async function setup(): Promise<Reading[]> {
  const [, ...lines] = (await readFile(new URL('doses.csv', import.meta.url), 'utf8')).trim().split('\n');
  const readings = lines.map((line) => line.split(',').map(parseFloat) as Reading);
  return readings.filter(([, level]) => !Number.isNaN(level));
}

/** One for each reading, divided by that reading's standard deviation. From these come the fit's error bars. */
export function residuals([absorption, elimination, volume]: number[], readings: Reading[]): number[] {
  const factor = (100 * absorption) / (volume * (absorption - elimination));
  return readings.map(([hours, level]) => {
    const model = factor * (Math.exp(-elimination * hours) - Math.exp(-absorption * hours));
    return (level - model) / (0.05 * level);
  });
}
