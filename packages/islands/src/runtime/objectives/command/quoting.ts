/** Whether a shell reads it as itself, inside quotes or out. */
export function isPlainWord(word: string): boolean {
  return /^[\p{L}\d_@+:,./-]+$/u.test(word);
}

/** One word of a POSIX shell. */
export function quoted(word: string): string {
  return isPlainWord(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Shell text that gives an environment variable's value, unsplit, when it follows `before`. */
export function referenceTo(key: string, before: string): string {
  if (process.platform === 'win32') return before.split('"').length % 2 === 0 ? `%${key}%` : `"%${key}%"`;
  const open = innermost(before);
  return open === '"' ? `\${${key}}` : open === "'" ? `'"$${key}"'` : `"$${key}"`;
}

/** The last quote or bracket that is still open at the end of a piece of shell text. */
function innermost(text: string): string | undefined {
  const open: string[] = [];
  for (let i = 0; i < text.length; i++) {
    const [char, last] = [text[i], open.at(-1)];
    if (char === (last === '(' ? ')' : last)) open.pop();
    else if (last === "'") continue;
    else if (char === '\\') i++;
    else if (last === '"' ? char === '`' || (char === '(' && text[i - 1] === '$') : `'"\`(`.includes(char))
      open.push(char);
  }
  return open.at(-1);
}
