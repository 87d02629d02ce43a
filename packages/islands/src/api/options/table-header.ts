import { parse } from 'csv-parse/sync';

const DELIMITERS = [',', ';', '\t', '|'];
/** The header is looked for in so many lines. */
export const TOP_LINES = 200;

/** The titles that a reader looks for, and what each column holds. One that may be empty counts as text. */
export type WantedColumns = ReadonlyMap<string, 'real' | 'whole' | 'text'>;

export interface Header {
  delimiter: string;
  titles: string[];
  /** From 1. */
  line: number;
  /** Where the rows begin in the text. */
  offset: number;
}

export const tidy = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .normalize();
export const keyOf = (cell: string): string => tidy(cell).normalize('NFKC').toLowerCase();

/** `Conc (mg/L)` also answers to `conc` and to `conc_mg_l`. */
export function shortForms(title: string): string[] {
  const key = keyOf(title);
  const words = key.split(/[^\p{L}\d]+/u).filter(Boolean);
  return [key.replace(/[([][^([]*[)\]]$/, '').trimEnd(), words.join('_')];
}

/**
 * The cells of each record. Text without quotes needs none of the library's rules, and is split faster without them.
 * @param most Stops after so many records.
 */
export function split(text: string, delimiter: string, most?: number): string[][] {
  if (text === '' || most === 0) return [];
  if (!text.includes('"'))
    return (text.endsWith('\n') ? text.slice(0, -1) : text).split('\n').map((line) => line.split(delimiter));
  return parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter.trim() !== '',
    // R puts a backslash before a quote inside a cell.
    ...(delimiter === ' ' && { escape: '\\' }),
    to: most,
  });
}

/** The first line with the most of the wanted titles. Spaces part words too, so they are tried last. */
export function findHeader(text: string, wanted: WantedColumns, byShortForms = false): Header {
  const keys = new Set([...wanted.keys()].map(keyOf));
  const formsOf = (title: string): string[] => [keyOf(title), ...(byShortForms ? shortForms(title) : [])];
  const usual = bestLine(text, keys, DELIMITERS, formsOf);
  const spaced = usual.score < 2 ? bestLine(text, keys, [' '], formsOf) : usual;
  return spaced.score >= 2 ? spaced : usual;
}

/** Lines are tried one by one, so that no quote or delimiter in a title above the header matters. */
function bestLine(
  text: string,
  keys: Set<string>,
  delimiters: string[],
  formsOf: (title: string) => string[],
): Header & { score: number } {
  let best = { delimiter: ',', titles: [] as string[], line: 0, offset: 0, score: 0 };
  let offset = 0;
  for (const [i, line] of text.split('\n', TOP_LINES).entries()) {
    offset += line.length + 1;
    for (const delimiter of line.trim() === '' ? [] : delimiters) {
      let titles: string[];
      try {
        // NumPy writes its header as a comment.
        titles = split(line.replace(/^#\s*(?=[\p{L}_])/u, ''), delimiter).at(0) ?? [];
      } catch {
        continue;
      }
      // Columns that are lined up with spaces cannot be told from empty cells.
      if (delimiter === ' ' && titles.includes('', 1)) continue;
      const score =
        new Set(titles.flatMap(formsOf).filter((key) => keys.has(key))).size + (titles.length > 1 ? 0.5 : 0.25);
      if (score > best.score) best = { delimiter, titles, line: i + 1, offset, score };
    }
    if (best.score > keys.size) break;
  }
  return best;
}

const NUMERIC = /^[^\p{L}]*\d[^\p{L}]*([ed][+-]?\d+)?$|^\s*([+-]?(inf|infinity|nan)|true|false)\s*$/iu;

/**
 * R's `write.table` begins each row with its name, and gives that column no title. A delimiter at the end of each row,
 * or a decimal comma, makes one cell too many as well. Undefined if the first rows do not show which it is.
 *
 * @param text The text of `rows`.
 */
export function hasRowNames(
  header: Header,
  rows: string[][],
  text: string,
  wanted: WantedColumns,
): boolean | undefined {
  const { titles, delimiter } = header;
  if (rows.length === 0 || rows.some((cells) => cells.length !== titles.length + 1)) return false;
  const names = rows.map(([name]) => name.trim());
  const counting = rows.length > 1 && names.slice(0, 5).every((name, i) => name === String(i + 1));
  if (names.some((name) => /^$|^[+-]?\d*[.,]\d+(e[+-]?\d+)?$/i.test(name))) return false;

  // R quotes a name even if it is a number, and no other number.
  const unquoted = text.split('\n', 1)[0].replace(/"[^"]*"/g, '');
  if (/^"\d+"/.test(text) && /\d/.test(unquoted)) return true;
  const kinds = new Map([...wanted].map(([title, kind]) => [keyOf(title), kind]));
  const kindAt = (column: number): string | undefined => kinds.get(keyOf(titles[column]));
  const numeric = titles.flatMap((_, i) => (kindAt(i) === 'real' || kindAt(i) === 'whole' ? [i] : []));
  const fits = (shift: number): boolean => numeric.every((i) => rows.some((cells) => NUMERIC.test(cells[i + shift])));
  if (fits(0) !== fits(1)) return fits(1);
  // Names are unique, except in tables that were joined.
  if (!fits(1) || (!counting && new Set(names).size < names.length)) return false;
  if (rows.every((cells) => cells[titles.length].trim() === '')) return (counting && kindAt(0) === 'real') || undefined;
  if (delimiter === ',' && !/[."]/.test(text)) return false;
  return counting || text.startsWith('"') || undefined;
}
