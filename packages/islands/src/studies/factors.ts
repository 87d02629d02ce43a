import { factorialEffects, holm } from '@skerry/core';
import type { FactorEffect, StudyArm } from '../common/study-types.ts';
import { blocksOf, MEASURE_NAMES, type Measured } from './measures.ts';

/** From so many seeds on, the blocks of one seed count as one subject: like problems are not independent on one seed. */
const SEEDS_AS_SUBJECTS = 8;

interface Factor {
  name: string;
  levels: string[];
  /** For each arm of the grid, the index of its level. */
  ofArm: number[];
}

/** Options that only change together are one factor. */
function factorOf(keys: readonly string[], arms: readonly StudyArm[]): Factor {
  const texts = arms.map(({ levels }) => keys.map((key) => levels[key]).join(' + '));
  const levels = [...new Set(texts)];
  return { name: keys.join('+'), levels, ofArm: texts.map((text) => levels.indexOf(text)) };
}

/** Undefined unless the arms are every combination of their factors' levels, once each. */
function factorsOf(arms: readonly StudyArm[]): Factor[] | undefined {
  const count = (...keys: string[]): number => factorOf(keys, arms).levels.length;
  const keys = Object.keys(arms[0].levels).filter((key) => count(key) > 1);
  let groups: string[][] = [];
  for (const key of keys) {
    const tied = groups.filter((group) => count(...group, key) < count(...group) * count(key));
    groups = [...groups.filter((group) => !tied.includes(group)), [...tied.flat(), key]];
  }
  const isFull = groups.reduce((product, group) => product * count(...group), 1) === arms.length;
  return isFull && (groups.length > 1 || keys.length === 1) ? groups.map((group) => factorOf(group, arms)) : undefined;
}

/** The indices of the arms that form a grid, and its factors. Repeats, and arms added beside the grid, are left out. */
export function gridOf(all: readonly StudyArm[]): { arms: number[]; factors: Factor[] } | undefined {
  const texts = all.map(({ levels }) => JSON.stringify(levels));
  const distinct = all.flatMap(({ imported }, i) => (!imported && texts.indexOf(texts[i]) === i ? [i] : []));
  for (let size = distinct.length; size > 1; size--) {
    const arms = distinct.slice(0, size);
    const factors = factorsOf(arms.map((i) => all[i]));
    if (factors && (factors.length > 1 || size === distinct.length)) return { arms, factors };
  }
  return undefined;
}

/** By measure, and then by share. */
export function factorEffects(arms: readonly StudyArm[], measured: readonly Measured[]): FactorEffect[] {
  const grid = gridOf(arms);
  if (!grid) return [];
  const levels = grid.factors.map(({ ofArm }) => ofArm);
  const effects = MEASURE_NAMES.flatMap((measure) => {
    const problems = measured.flatMap((measures) => {
      const scores = measures.get(measure);
      return scores ? [blocksOf(grid.arms.map((arm) => scores[arm]))] : [];
    });
    const blocks = problems.flatMap((own) => [...own.values()]);
    if (blocks.length === 0) return [];
    const seeds = [...problems[0].keys()];
    const together =
      seeds.length >= SEEDS_AS_SUBJECTS &&
      problems.every((own) => own.size === seeds.length && seeds.every((seed) => own.has(seed)));
    const subjects = together
      ? seeds.map((seed) => problems.map((own) => own.get(seed) ?? []))
      : blocks.map((block) => [block]);
    return factorialEffects(levels, subjects)
      .sort((a, b) => b.share - a.share)
      .map((effect) => ({ measure, ...effect }));
  });
  const adjusted = holm(effects.map(({ p }) => p));
  return effects.map(({ factors, measure, share, p, meanRanks }, i) => {
    const own = factors.map((factor) => grid.factors[factor]);
    const names = own.map(({ levels }) => levels).reduce((a, b) => a.flatMap((x) => b.map((y) => `${x}:${y}`)));
    return {
      factor: own.map(({ name }) => name).join(':'),
      measure,
      share,
      p,
      pAdjusted: adjusted[i],
      levels: names.map((level, j) => ({ level, meanRank: meanRanks[j] })).sort((a, b) => a.meanRank - b.meanRank),
    };
  });
}
