import { dirname, resolve } from 'node:path';
import { canonicalKey, InputError, isRecord, LIMITS, messageOf, studyFields } from '@skerry/islands';
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { resolveAliases } from './aliases.ts';
import type { Options } from './flags.ts';
import { oddityIn, plainSyntax } from './plain-syntax.ts';
import { readText } from './read-text.ts';
import { seedOf } from './seed.ts';

export interface ConfigFile {
  options: Options;
  /** `file:line:column` of an option, or of the nearest thing around it that the file has. */
  placeOf(path: readonly (string | number)[]): string;
  /** A sentence on a character there that is easily missed, or nothing. */
  oddityAt(path: readonly (string | number)[]): string;
}

const KEYS = Object.keys(studyFields);
/** Their values are text even when they look like numbers: the folder 1.10 is not the folder 1.1. */
const TEXT_KEYS = ['seed', 'name', 'out', 'data', 'cwd', 'template', 'known', 'log'];

/** Reads YAML, and so JSON too. Paths in it are relative to the file. */
export function readConfigFile(path: string): ConfigFile {
  if (/\.([cm]?[jt]s|py)$/.test(path)) {
    throw new InputError(
      `${path} is not a config file (YAML or JSON). For an objective, give ${path.endsWith('py') ? `\`command\` "python3 ${path}"` : `\`module\` ${path}`}.`,
    );
  }
  const text = plainSyntax(unfenced(readText(path), path), path);
  const tooDeep = new InputError(`${path} is nested more than ${LIMITS.fileDepth} deep, which is the limit.`);
  if (looksTooDeep(text)) throw tooDeep;
  const lineCounter = new LineCounter();
  const place = (offset = 0): string =>
    `${path}:${lineCounter.linePos(offset).line}:${lineCounter.linePos(offset).col}`;
  const oddity = (offset = 0): string => oddityIn(text.split('\n')[lineCounter.linePos(offset).line - 1] ?? '');
  const refuse = (reason: string, offset?: number): never => {
    throw new InputError(`${place(offset)}: ${reason}.${oddity(offset)}`);
  };
  // The library's own check of keys takes quadratic time.
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    merge: true,
    logLevel: 'error',
  });
  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault) {
    const reason = fault.code === 'MULTIPLE_DOCS' ? 'it holds more than one document' : fault.message;
    refuse(`not valid YAML or JSON: ${reason.replace(/\.$/, '')}`, fault.pos[0]);
  }
  tidy(document, place);
  resolveAliases(document, refuse, tooDeep);
  let value: unknown;
  try {
    value = document.toJS();
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}.`);
  }
  if (depthExceeds(value, LIMITS.fileDepth)) throw tooDeep;
  if (!isRecord(value))
    throw new InputError(
      `${path} ${value === null ? 'is empty' : 'holds no options'}; expected keys and values, such as "problem: rastrigin-2".${oddity(document.contents?.range?.[0])}`,
    );
  return {
    options: withPathsFrom(dirname(path), value),
    placeOf: (keys) => place(offsetOf(document, keys)),
    oddityAt: (keys) => oddity(offsetOf(document, keys)),
  };
}

/** Blanks out a Markdown fence that was copied with the config. Every line keeps its number. */
function unfenced(text: string, path: string): string {
  const lines = text.split('\n');
  const [first, last] = [lines.findIndex((line) => line.trim()), lines.findLastIndex((line) => line.trim())];
  const mark = /^\s*(`{3,}|~{3,})[ \w]*$/.exec(lines[first] ?? '')?.[1];
  if (mark && last > first && lines[last].trim().startsWith(mark) && /^[`~]+$/.test(lines[last].trim()))
    lines[first] = lines[last] = '';
  const stray = lines.findIndex((line) => /^(```|~~~)/.test(line));
  if (stray >= 0) {
    throw new InputError(`${path}:${stray + 1}:1: this line is a Markdown fence. Keep only the options inside it.`);
  }
  return lines.join('\n');
}

/** A look at the brackets and dashes alone, because the parser is slow on thousands of levels. */
function looksTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1));
    if (depth > 4 * LIMITS.fileDepth) return true;
  }
  return /^ *(?:[-?] +){128}/m.test(text);
}

function depthExceeds(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => depthExceeds(item, levels - 1));
}

function tidy(document: Document, place: (offset?: number) => string): void {
  visit(document, {
    Map(_, map) {
      const seen = new Set<unknown>();
      for (const { key, value } of map.items) {
        if (!isScalar(key)) continue;
        const name = String(key.value);
        if (seen.has(name)) throw new InputError(`${place(key.range?.[0])}: "${name}" is given twice.`);
        seen.add(name);
        if (isSeq(value) && canonicalKey(name, ['choices'])) keepSpelling(value.items);
        if (!isScalar(value) || typeof value.value !== 'number' || value.source === undefined) continue;
        const textKey = canonicalKey(name, TEXT_KEYS);
        if (textKey) value.value = textKey === 'seed' ? seedOf(value.source) : value.source;
      }
    },
  });
}

/** A command gets 1.0 as it was typed. Among words, 1.10 and null are words too, and so is a code such as 007. */
function keepSpelling(items: readonly unknown[]): void {
  let scalars = items.filter(isScalar);
  if (scalars.every(({ value, source = '' }) => typeof value === 'number' && !/^0\d/.test(source)))
    scalars = scalars.filter(({ value, source = '' }) => source !== String(value) && /^[-+.\de]+$/i.test(source));
  for (const scalar of scalars) if (typeof scalar.value !== 'string' && scalar.source) scalar.value = scalar.source;
}

function offsetOf(document: Document, keys: readonly (string | number)[]): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const key of keys) {
    if (isMap(node)) {
      const same = (name: string): boolean => name === key || canonicalKey(name, [String(key)]) !== undefined;
      const pair = typeof key === 'number' ? node.items.at(key) : node.items.findLast((item) => same(String(item.key)));
      if (isNode(pair?.key)) offset = pair.key.range?.[0];
      node = pair?.value;
    } else {
      node = isSeq(node) && typeof key === 'number' ? node.items.at(key) : undefined;
      if (isNode(node)) offset = node.range?.[0];
    }
  }
  return offset;
}

/** Also gives known keys their usual spelling. Unknown and doubled ones are left for the schema to name. */
function withPathsFrom(folder: string, given: Options): Options {
  const keys = Object.keys(given);
  const known = keys.map((key) => canonicalKey(key, KEYS) ?? key);
  const doubled = new Set(known).size < keys.length;
  const options = Object.fromEntries(keys.map((key, i) => [doubled ? key : known[i], given[key]]));
  if (options.command) options.cwd ??= '.';
  const located = (path: unknown): unknown =>
    typeof path === 'string' && path.trim() && !/^file:|^https?:\/\//.test(path) ? resolve(folder, path) : path;
  for (const key of ['module', 'data', 'cwd', 'out', 'template', 'known', 'log'])
    if (key in options) options[key] = located(options[key]);
  for (const key of ['plugins', 'import']) if (options[key]) options[key] = [options[key]].flat().map(located);
  if (isRecord(options.objective)) options.objective = withPathsFrom(folder, options.objective);
  if (options.problems)
    options.problems = [options.problems].flat().map((item) => (isRecord(item) ? withPathsFrom(folder, item) : item));
  return options;
}
