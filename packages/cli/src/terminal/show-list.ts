import {
  CROSSOVERS,
  DISTANCES,
  EMIGRATION_POLICIES,
  MUTATIONS,
  PAIRINGS,
  REPLACEMENT_POLICIES,
  SELECTIONS,
  TEST_PROBLEMS,
} from '@skerry/core';
import { CONSTANTS, DEFAULT_MIX, FUNCTIONS, GOALS, InputError, suggestion, TOPOLOGIES } from '@skerry/islands';
import { real, whole } from '../tables/format.ts';
import { asText, tableOf } from '../tables/table.ts';

const PROBLEMS = TEST_PROBLEMS.map(({ name, summary, bounds, optima, budget, dataFiles }) => {
  return {
    name,
    summary,
    bounds,
    best: optima.value,
    optima: optima.count,
    budget: budget ?? null,
    needsData: dataFiles !== undefined,
  };
});

const NAMES = {
  regimes: PAIRINGS.flatMap((pairing) => SELECTIONS.map((selection) => `${pairing}/${selection}`)),
  goals: GOALS,
  topologies: TOPOLOGIES,
  crossovers: CROSSOVERS,
  mutations: MUTATIONS,
  distances: DISTANCES,
  emigration: EMIGRATION_POLICIES,
  replacement: REPLACEMENT_POLICIES,
  functions: [...FUNCTIONS.keys()],
  constants: [...CONSTANTS.keys()],
};

type Catalogue = Partial<{ problems: typeof PROBLEMS } & Record<keyof typeof NAMES, readonly string[]>>;

export function catalogueOf(topic?: string): Catalogue {
  const all = { problems: PROBLEMS, ...NAMES };
  if (topic === undefined) return all;
  const topics = Object.keys(all);
  if (!topics.includes(topic))
    throw new InputError(`"${topic}" is not a topic.${suggestion(topic, topics)} The topics are ${topics.join(', ')}.`);
  return { [topic]: all[topic as keyof Catalogue] };
}

export function showCatalogue({ problems, regimes, ...others }: Catalogue): string {
  const parts: string[] = [];
  if (problems) {
    const table = tableOf(problems, [
      ['problem (maximised)', ({ name }) => name, 'text'],
      ['dim', ({ bounds }) => whole(bounds.length)],
      ['best', ({ best }) => real(best, 7)],
      ['optima', ({ optima }) => whole(optima)],
      ['', ({ summary, needsData }) => `${summary}${needsData ? ' (needs --data)' : ''}`, 'text'],
    ]);
    parts.push(
      `${asText(table)}\ncomposition-DIM-SEED, such as composition-5-a, generates a new problem from any seed.`,
    );
  }
  if (regimes) {
    const mix = [...new Set(DEFAULT_MIX.peaks.map(({ regime }) => regime))];
    const switching = `A regime can switch during an island's life: ${mix[0]}`;
    parts.push(['regimes (pairing/selection):', ...regimes.map((regime) => `  ${regime}`), switching].join('\n'));
  }
  parts.push(
    Object.entries(others)
      .map(([topic, names]) => `${topic}: ${names.join(', ')}`)
      .join('\n'),
  );
  return parts.filter(Boolean).join('\n\n');
}
