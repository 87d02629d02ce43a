import { LIMITS, type Progress } from '@skerry/islands';
import { loneValue } from './digits.ts';
import { counted, duration, percent, real, whole } from './format.ts';

const timeLeft = (seconds: number): string => `${duration(Math.ceil(seconds) || 1)} left`;

export function progressLine({ done, evaluations, rate, best, peaks, runs, secondsLeft, reading }: Progress): string {
  if (reading) return `reading known points  ${percent(reading.done)}`;
  const speed = rate >= 1e6 ? `${real(rate / 1e6, 3)}M` : rate >= 1e3 ? `${real(rate / 1e3, 3)}k` : real(rate, 3);
  const parts = [
    percent(done),
    runs && `${whole(runs.finished)}/${whole(runs.total)} runs`,
    `${whole(evaluations)} evaluations`,
    `${speed}/s`,
    best !== null && `best ${Math.abs(best) < 1e5 ? real(best, 6) : loneValue(best)}`,
    peaks !== null && counted(peaks, 'peak'),
    secondsLeft !== null && timeLeft(secondsLeft),
  ];
  return parts.filter(Boolean).join('  ');
}

/** A search that has only a time limit gets the largest budget there is. */
export function spentOf(evaluations: number, budget: number | null): string {
  return budget === null || budget >= LIMITS.budget
    ? counted(evaluations, 'evaluation')
    : `${whole(evaluations)} of ${counted(budget, 'evaluation')}`;
}

/** @param mayStopEarly True if a stop may end the work before its budget does. */
export function progressFacts(
  { done, evaluations, budget, runs, secondsLeft }: Progress,
  mayStopEarly: boolean,
): string {
  const parts = [
    `${percent(done)} done`,
    runs && `${whole(runs.finished)} of ${counted(runs.total, 'run')}`,
    spentOf(evaluations, budget),
    secondsLeft !== null && `${mayStopEarly ? 'at most ' : ''}about ${timeLeft(secondsLeft)}`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

export function hasStops(config: object): boolean {
  const problems = 'problems' in config && Array.isArray(config.problems) ? (config.problems as object[]) : [];
  return [config, ...problems].some((given) =>
    ['target', 'peaks', 'stall', 'autoStall', 'race'].some((key) => key in given),
  );
}
