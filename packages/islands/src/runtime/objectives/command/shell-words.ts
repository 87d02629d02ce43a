/** A word as written, or one of the shell's operators. */
const TOKEN = /#.*|\d*[<>][>&|]?|\$\(|[;&|()`\n]|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|(?!\$\()[^\s;&|<>()`])+/g;
const PIECE = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|\$\{?(\w+)\}?/g;
const QUOTED_PIECE = /\\(["\\$`])|\$\{?(\w+)\}?/g;

export interface SimpleCommand {
  words: string[];
  /** The files that its output is sent to. */
  outputs: string[];
}

/** Splits a command line into simple commands and the brackets of subshells. It need only find names of files. */
export function splitCommands(line: string): (SimpleCommand | '(' | ')')[] {
  let current: SimpleCommand = { words: [], outputs: [] };
  const parts: (SimpleCommand | '(' | ')')[] = [current];
  let redirect = '';
  for (const token of line.replaceAll('\\\n', '').match(TOKEN) ?? []) {
    if (token.startsWith('#')) continue;
    if (/^(?:\$\(|[;&|()`\n])$/.test(token)) {
      if (/[()]/.test(token)) parts.push(token === ')' ? ')' : '(');
      parts.push((current = { words: [], outputs: [] }));
    } else if (/^\d*[<>]/.test(token)) {
      redirect = token;
    } else {
      (redirect.includes('>') ? current.outputs : current.words).push(token);
      redirect = '';
    }
  }
  return parts;
}

/** A word without its quotes, and with its variables filled in. */
export function expand(word: string, variables: Record<string, string | undefined>): string {
  if (process.platform === 'win32') return word.replaceAll('"', '');
  const inQuotes = (_: string, escaped?: string, name = ''): string => escaped ?? variables[name] ?? '';
  return word
    .replace(/^~(?=\/)/, '$HOME')
    .replace(
      PIECE,
      (_, single?: string, double?: string, escaped?: string, name?: string) =>
        single ?? double?.replace(QUOTED_PIECE, inQuotes) ?? inQuotes('', escaped, name),
    );
}
