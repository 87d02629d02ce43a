import { suggestion } from '../../../common/nearest-name.ts';

/** `${name}` belongs to the shell. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_]*)\}/gu;

function indexOf(word: string, names: readonly string[]): number {
  const named = names.indexOf(word);
  const numbered = /^x[1-9]\d*$/.test(word) ? Number(word.slice(1)) - 1 : -1;
  return named >= 0 ? named : numbered < names.length ? numbered : -1;
}

export function hasPlaceholders(command: string, names: readonly string[]): boolean {
  return [...command.matchAll(PLACEHOLDER)].some(([, word]) => indexOf(word, names) >= 0);
}

/** Refuses what looks like a mistyped placeholder. Other braces, such as awk's `{print}`, are left alone. */
export function checkPlaceholders(command: string, names: readonly string[]): void {
  for (const [whole, word] of command.matchAll(PLACEHOLDER)) {
    if (indexOf(word, names) >= 0) continue;
    const hint = word.length > 2 ? suggestion(word, names, (name) => `{${name}}`) : '';
    if (hint || /^x\d+$/.test(word)) {
      throw new SyntaxError(`${whole} is not a variable; there are ${names.length}.${hint}`);
    }
  }
}

/** Only numbers are put in, so nothing needs quoting. */
export function fillPlaceholders(command: string, names: readonly string[], x: readonly number[]): string {
  return command.replace(PLACEHOLDER, (whole, word: string) => String(x[indexOf(word, names)] ?? whole));
}
