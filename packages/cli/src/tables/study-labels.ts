import type { StudyArm, StudyResult } from '@skerry/islands';
import { abridged } from './format.ts';

/** Their levels say what they are without the option's name. */
const PLAIN_FACTORS = ['regime', 'topology'];
const LONGEST_PART = 60;

export type LabelOf = (arm: string) => string;

/** A result.json of an older release, with empty lists for what it lacks. */
export function completed(result: StudyResult): StudyResult {
  const arms = [...new Set(result.summary.map(({ arm }) => arm))].map((name) => ({ name, levels: {} }));
  const lacking = { arms, standings: [], factors: [], ecdf: [], warnings: [] };
  return { ...lacking, ...(result as Omit<StudyResult, keyof typeof lacking>) };
}

/** For each arm, what tells it from the others: the name that it was given, and its levels in the grid. */
export function partsOf(arms: readonly StudyArm[]): Map<string, string[]> {
  const own = arms.filter(({ imported }) => !imported).map(({ name }) => name.split(' '));
  const isCommon = (word: string): boolean => own.length > 1 && own.every((words) => words.includes(word));
  const parts = arms.map(({ name, levels }) => {
    const words = name.split(' ');
    const named = Object.entries(levels).filter(([key, level]) => words.includes(`${key}=${level}`));
    if (named.length === 0) return [name];
    const rest = words.filter((word) => !named.some(([key, level]) => word === `${key}=${level}`));
    const given = rest.every(isCommon)
      ? []
      : [rest.filter((word) => !(word.includes('=') && isCommon(word))).join(' ')];
    return [...given, ...named.map(([key, level]) => (PLAIN_FACTORS.includes(key) ? level : `${key}=${level}`))];
  });
  const short = parts.map((own) => own.map((part) => abridged(part, LONGEST_PART)));
  const texts = short.map((own) => own.join());
  const isUnique = (i: number): boolean => texts.indexOf(texts[i]) === texts.lastIndexOf(texts[i]);
  return new Map(arms.map(({ name }, i) => [name, isUnique(i) ? short[i] : [...short[i], `no. ${i + 1}`]]));
}

export const joinedParts = (parts: readonly string[]): string => parts.join(' · ');

export function labelsOf(arms: readonly StudyArm[]): LabelOf {
  const parts = partsOf(arms);
  return (arm) => joinedParts(parts.get(arm) ?? [arm]);
}

/** Under the goal `best` a run reports one peak, whatever it does. */
export function seeksPeaks({ config, arms }: Pick<StudyResult, 'config' | 'arms'>): boolean {
  return !config.arms?.every(({ goal }) => goal === 'best') || arms.length === 0;
}
