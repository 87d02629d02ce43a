import type { Progress } from '@skerry/islands';
import { loneValue } from '../tables/digits.ts';
import { counted, duration, percent, real, whole } from '../tables/format.ts';

export function progressLine({ done, evaluations, rate, best, peaks, runs, secondsLeft }: Progress): string {
  const speed = rate >= 1e6 ? `${real(rate / 1e6, 3)}M` : rate >= 1e3 ? `${real(rate / 1e3, 3)}k` : real(rate, 3);
  const parts = [
    percent(done),
    runs && `${whole(runs.finished)}/${whole(runs.total)} runs`,
    `${whole(evaluations)} evaluations`,
    `${speed}/s`,
    best !== null && `best ${Math.abs(best) < 1e5 ? real(best, 6) : loneValue(best)}`,
    peaks !== null && counted(peaks, 'peak'),
    secondsLeft !== null && `${duration(Math.ceil(secondsLeft) || 1)} left`,
  ];
  return parts.filter(Boolean).join('  ');
}
