/** A here-document. Nothing is expanded in one whose delimiter has quotes. */
export interface HereDocument {
  delimiter: string;
  literal: boolean;
  /** With `<<-`, its lines lose their first tabs. */
  tabs: boolean;
}

/** `((` is arithmetic, and `case` hides the brackets of its patterns. */
export type Opening = "'" | '"' | '`' | '(' | '((' | 'case' | HereDocument;

const HERE = /^<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])+)/;
const BEFORE_WORD = /[\s;&|()`]/;
const BEFORE_COMMAND = /(?:^|[\n;&|()`{]|\b(?:then|else|do))\s*$/;

/** What is still open at the end of a piece of POSIX shell text, and whether that ends in a backslash that acts. */
export function contextAfter(text: string): { open: Opening[]; escaped: boolean } {
  const open: Opening[] = [];
  /** Those whose text begins on the next line. */
  const announced: HereDocument[] = [];
  let i = 0;
  const lineEnd = (): number => (text.includes('\n', i) ? text.indexOf('\n', i) : text.length);
  const isKeyword = (word: string): boolean =>
    text.startsWith(word, i) && BEFORE_WORD.test(text[i + word.length] ?? '') && BEFORE_COMMAND.test(text.slice(0, i));
  const beginDocument = (): void => void open.push(...announced.splice(0, 1));

  for (; i < text.length; i++) {
    const [char, last] = [text[i], open.at(-1)];
    if (typeof last === 'object' && text[i - 1] === '\n' && lineEnd() < text.length) {
      if (text.slice(i, lineEnd()).replace(last.tabs ? /^\t+/ : '', '') === last.delimiter) {
        i = lineEnd();
        open.pop();
        beginDocument();
        continue;
      }
    }
    if (typeof last === 'object' && last.literal) continue;
    if (char === last && char !== '(') open.pop();
    else if (last === "'") continue;
    else if (char === '\\') i++;
    else if (char === '`') open.push(char);
    else if (text.startsWith('$(', i)) open.push(text[++i + 1] === '(' ? '((' : '(');
    else if (last === '((' && char === '(') open.push('((');
    else if (last === '"' || typeof last === 'object') continue;
    else if (char === "'" || char === '"' || char === '(') open.push(char);
    else if (char === ')' && (last === '(' || last === '((')) open.pop();
    else if (last === '((') continue;
    else if (char === '\n') beginDocument();
    else if (char === '#' && BEFORE_WORD.test(text[i - 1] ?? ' ')) {
      const tick = last === '`' ? text.indexOf('`', i) : -1;
      i = Math.min(lineEnd(), tick < 0 ? Infinity : tick) - 1;
    } else if (isKeyword('case')) open.push('case');
    else if (last === 'case' && isKeyword('esac')) open.pop();
    else if (text.startsWith('<<<', i)) i += 2;
    else if (char === '<') {
      const [whole, dash, word] = HERE.exec(text.slice(i)) ?? [];
      if (!whole) continue;
      const delimiter = word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');
      announced.push({ delimiter, literal: delimiter !== word, tabs: dash === '-' });
      i += whole.length - 1;
    }
  }
  return { open, escaped: i > text.length };
}
