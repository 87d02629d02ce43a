import { contextAfter } from './shell-context.ts';

const WINDOWS = process.platform === 'win32';

/** Whether a shell reads it as itself, inside quotes or out. */
export function isPlainWord(word: string): boolean {
  return /^[\p{L}\d_@+:,./-]+$/u.test(word);
}

/** One word of a POSIX shell. */
export function quoted(word: string): string {
  return isPlainWord(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/**
 * Shell text that gives an environment variable's value, unsplit, when it follows `before`. Undefined where nothing is
 * expanded, so that the value itself can stand.
 */
export function referenceTo(key: string, before: string): string | undefined {
  if (WINDOWS) return before.split('"').length % 2 === 0 ? `%${key}%` : `"%${key}%"`;
  const last = contextAfter(before).open.at(-1);
  if (typeof last === 'object' && last.literal) return undefined;
  if (typeof last === 'object' || last === '"' || last === '((') return `\${${key}}`;
  return last === "'" ? `'"$${key}"'` : `"$${key}"`;
}

/** What keeps a word from arriving as it is when it follows `before`, if anything does. */
export function obstacleTo(word: string, before: string): string | undefined {
  if (WINDOWS) return undefined;
  const { open, escaped } = contextAfter(before);
  if (escaped && !isPlainWord(word)) return 'after a backslash';
  const last = open.at(-1);
  if (typeof last !== 'object' || !(last.literal || isPlainWord(word))) return undefined;
  const line = before.slice(before.lastIndexOf('\n') + 1) + word;
  if (line.trim() === last.delimiter) return 'in a here-document that ends at that word. Choose another delimiter';
  if (last.tabs && /^\t/.test(word)) return 'in a here-document that drops tabs';
  if (open.includes('`') && /[`\\]/.test(word)) return 'in a here-document between backquotes. Write $(…) instead';
  return undefined;
}
