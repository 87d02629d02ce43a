import { closest, distance } from 'fastest-levenshtein';

/** Names that differ only in case, hyphens or underscores are the same name. */
export function plainName(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[-_\s]/g, '');
}

/** " Did you mean …?", or nothing if no name is near. */
export function suggestion(wrong: string, names: readonly string[], show = (name: string) => `"${name}"`): string {
  const typed = plainName(wrong.slice(0, 60));
  const plain = names.map(plainName);
  if (plain.length === 0) return '';
  const near = closest(typed, plain);
  const close = distance(typed, near) <= Math.max(2, near.length / 3);
  const match = close ? near : plain.find((name) => typed.length >= 3 && name.startsWith(typed));
  return match === undefined ? '' : ` Did you mean ${show(names[plain.indexOf(match)])}?`;
}
