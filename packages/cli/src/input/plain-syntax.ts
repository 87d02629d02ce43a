import { InputError } from '@skerry/islands';

/** What editors, web pages and habits from JavaScript leave in a config file, rewritten as the YAML that was meant. */

const ODD_SPACES = '\\u00a0\\u1680\\u2000-\\u200a\\u202f\\u205f\\u3000';
const UNSEEN = '\\u00ad\\u200b-\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069\\ufeff';
const BLANK = ` \\t${ODD_SPACES}${UNSEEN}`;
/** What must follow the colon of a key, or the dash of an item. */
const BREAK = `(?=[${UNSEEN}]*(?:[ \\t\\n${ODD_SPACES}]|$))`;
const NO_COMMENT = `(?!(?<=[ \\t])#|(?<=[${ODD_SPACES}])#${BREAK})`;

const sticky = (source: string): RegExp => new RegExp(source, 'y');
const BLANKS = sticky(`[${BLANK}]+`);
const ONE_BLANK = new RegExp(`[${BLANK}]`);
const MARKER = sticky(`(?:---|[-?:])${BREAK}`);
const PROPERTY = sticky(`[&*!][^\\n,[\\]{}${BLANK}]*`);
/** A JSON value that opens with a straight quote, and closes with a curly one where its line ends. */
const HALF_CURLY = /"[^"“”\n]*”(?=,? *\n(?:[ \t]*["}\]]|$))/y;
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^']*(?:''[^']*)*'?/y;
const CURLY = sticky(
  `(?:[“”„][^“”„"\\n]*[“”"]|[‘’‚](?:[^‘’‚\\n]|’(?=\\w))*[‘’'])(?=[${BLANK}]*(?:[:,\\]}#\\n]|/[/*]|$))`,
);
const BLOCK_HEADER = sticky(`[|>][-+\\d]*`);
const REST_OF_LINE = /[^\n]*/y;
const JSON_WORD = sticky(`(?:[-+]?[\\d.]+(?:[eE][-+]?\\d+)?|true|false|null)(?=[${BLANK}]*/[/*])`);
const FLOW_TEXT = sticky(`(?:(?!:${BREAK})${NO_COMMENT}[^\\n,[\\]{}])+`);
const KEY_OR_TEXT = sticky(`(?:(?!:${BREAK})${NO_COMMENT}[^\\n])+`);
const TEXT = sticky(`(?:${NO_COMMENT}[^\\n])+`);

const ANY_UNSEEN = new RegExp(`[${UNSEEN}]`, 'g');
const ANY_ODD_SPACE = new RegExp(`[${ODD_SPACES}]`, 'g');
const plainBlanks = (blanks: string): string => blanks.replace(ANY_UNSEEN, '').replace(ANY_ODD_SPACE, ' ');

/**
 * Blanks out JavaScript's comments, and makes odd spaces, invisible characters, curly quotes and tabs plain, but only
 * between values: the text of a value stays as it is. Every line keeps its number.
 */
export function plainSyntax(text: string, path: string): string {
  return new Rewriter(text, path).rewrite();
}

class Rewriter {
  private readonly parts: string[] = [];
  private at = 0;
  private column = 0;
  /** Open brackets. */
  private depth = 0;
  /** The column of the latest key or dash. A value goes on over the lines that are indented further. */
  private owner = -1;
  private scalar = { column: 0, quoted: false };
  private keyOnLine = false;
  /** Whether an unquoted value may begin here, such as the path //server/data. */
  private textMayFollow = false;
  /** Beside lines that are indented with spaces, the width of a tab would be a guess. */
  private readonly tabsIndent: boolean;

  constructor(
    private readonly text: string,
    private readonly path: string,
  ) {
    this.tabsIndent = !/^ +[^\s#]/m.test(text);
  }

  rewrite(): string {
    while (this.at < this.text.length) if (!this.space() && !this.comment() && !this.punctuation()) this.value();
    return this.parts.join('');
  }

  private peek(pattern: RegExp, at = this.at): string {
    pattern.lastIndex = at;
    return pattern.exec(this.text)?.[0] ?? '';
  }

  /** Moves past `source`, and writes `plain` for it. False if there is nothing to move past. */
  private put(source: string, plain = source): boolean {
    this.at += source.length;
    this.parts.push(plain);
    const lineEnd = plain.lastIndexOf('\n');
    this.column = lineEnd < 0 ? this.column + plain.length : plain.length - lineEnd - 1;
    if (lineEnd >= 0) this.keyOnLine = false;
    return source !== '';
  }

  private indent(blanks: string): string {
    return this.tabsIndent ? plainBlanks(blanks).replaceAll('\t', '  ') : plainBlanks(blanks);
  }

  private space(): boolean {
    if (this.text[this.at] === '\n') return this.put('\n');
    const blanks = this.peek(BLANKS);
    return blanks !== '' && this.put(blanks, this.column === 0 ? this.indent(blanks) : plainBlanks(blanks));
  }

  private comment(): boolean {
    const { text, at } = this;
    if (text[at] === '#') return this.put(this.peek(REST_OF_LINE));
    if (text[at] !== '/' || (this.textMayFollow && /\S/.test(text.charAt(at + 2)))) return false;
    if (text[at + 1] === '/') return this.put(this.peek(REST_OF_LINE), '');
    if (text[at + 1] !== '*') return false;
    const end = text.indexOf('*/', at + 2);
    if (end < 0) {
      const line = text.slice(0, at).split('\n').length;
      throw new InputError(`${this.path}:${line}:${this.column + 1}: this /* comment is not closed.`);
    }
    const comment = text.slice(at, end + 2);
    return this.put(comment, comment.replace(/[^\n]/g, ' '));
  }

  private punctuation(): boolean {
    const next = this.text[this.at];
    if ('[{'.includes(next) || (this.depth > 0 && ']},:'.includes(next))) {
      this.depth += '[{'.includes(next) ? 1 : ']}'.includes(next) ? -1 : 0;
      this.textMayFollow = next === ':' && !this.scalar.quoted;
      return this.put(next);
    }
    const marker = this.peek(MARKER);
    if (marker === '') return this.put(this.peek(PROPERTY));
    if (this.depth === 0 && marker !== '---') {
      this.keyOnLine = marker === ':';
      this.owner = this.keyOnLine ? this.scalar.column : this.column;
      this.textMayFollow = true;
    }
    return this.put(marker);
  }

  private value(): void {
    const curly = this.peek(CURLY) || (this.depth > 0 ? this.peek(HALF_CURLY) : '');
    const quoted = curly ? '' : this.peek(QUOTED);
    this.scalar = { column: this.column, quoted: quoted + curly !== '' };
    this.textMayFollow = false;
    if (this.put(quoted)) return;
    if (curly) {
      const inside = curly.slice(1, -1);
      this.put(curly, '"“”„'.includes(curly[0]) ? `"${inside}"` : `'${inside.replaceAll("'", "''")}'`);
    } else if (this.depth > 0) {
      this.unquoted(this.peek(JSON_WORD) || this.peek(FLOW_TEXT));
    } else if (this.put(this.peek(BLOCK_HEADER))) {
      this.space();
      if (this.column > 0) this.put(this.peek(REST_OF_LINE));
      this.furtherLines();
    } else {
      this.unquoted(this.peek(this.keyOnLine ? TEXT : KEY_OR_TEXT));
      this.furtherLines();
    }
  }

  private unquoted(source: string): void {
    let end = source.length;
    while (end > 0 && ONE_BLANK.test(source[end - 1])) end--;
    const word = source.slice(0, end);
    // YAML would take the open range in `bounds: 0:` for a key, and so hide what is wrong with it.
    const plain = /^[-+]?[\d.]+(e[-+]?\d+)?:$/i.test(word) ? `"${word}"` : word;
    if (!this.put(source, plain + plainBlanks(source.slice(end)))) this.put(this.text[this.at]);
  }

  /** The further lines of a value are text, all but their margin. */
  private furtherLines(): void {
    let margin: number | undefined;
    while (this.text[this.at] === '\n' || this.column === 0) {
      const start = this.at + (this.column === 0 && this.text[this.at] !== '\n' ? 0 : 1);
      const [blanks, line] = [this.peek(BLANKS, start), this.peek(REST_OF_LINE, start)];
      const empty = blanks === line;
      if (start >= this.text.length || this.owner < 0 || (!empty && this.indent(blanks).length <= this.owner)) return;
      if (!empty) margin ??= blanks.length;
      const lead = blanks.slice(0, margin);
      this.put(this.text.slice(this.at, start));
      this.put(line, this.indent(lead) + line.slice(lead.length));
    }
  }
}

const ODDITIES: [pattern: RegExp, name: string][] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [new RegExp(`[${ODD_SPACES}]`), 'an unusual space'],
  [new RegExp(`[${UNSEEN}]`), 'an invisible character'],
  [/[“”„‘’‚]/, 'a curly quote'],
];

/** A sentence on what `plainSyntax` had to leave in a faulty line, since it is easily missed; or nothing. */
export function oddityIn(line: string): string {
  for (const [pattern, name] of ODDITIES) {
    const code = pattern.exec(line)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    if (code) return ` This line holds ${name} (U+${code}).`;
  }
  return /\s\/[/*]/.test(line) ? ' After unquoted text, only # begins a comment.' : '';
}
