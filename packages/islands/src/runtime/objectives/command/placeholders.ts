import { type Variable, wordOf } from '@skerry/core';
import { suggestion } from '../../../common/nearest-name.ts';
import type { CommandSource } from '../../problem.ts';
import { formatNumber, formatWord, misfit, parseFormat } from './format.ts';
import { isWhole, realText, wholeText } from './number-text.ts';
import { isPlainWord, obstacleTo, quoted, referenceTo } from './quoting.ts';

/** `${name}` belongs to the shell. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_]*)(?::([^{}\r\n]{0,20}))?\}/gu;
const SEED = 'seed';

interface Place {
  text: string;
  name: string;
  /** What follows a colon. */
  specification: string | undefined;
  at: number;
}

/** The `{name}`s of commands and templates. Other braces, such as awk's `{print}`, are left alone. */
export class Placeholders {
  private readonly names: string[];
  private readonly indices: Map<string, number>;
  private readonly whole: boolean[];

  constructor(
    private readonly variables: readonly Variable[],
    private readonly source: Pick<CommandSource, 'formats' | 'spellings'> = {},
  ) {
    this.names = variables.map(({ name }) => name);
    this.whole = variables.map(isWhole);
    this.indices = new Map([
      ...this.names.map((_, i) => [`x${i + 1}`, i] as const),
      ...this.names.map((name, i) => [name, i] as const),
    ]);
  }

  hasVariable(text: string): boolean {
    return this.placesIn(text).some(({ name }) => this.indices.has(name));
  }

  /** A variable of that name comes first. */
  hasSeed(text: string): boolean {
    return !this.indices.has(SEED) && this.placesIn(text).some(({ name }) => name === SEED);
  }

  /** The variables that none of these texts takes. */
  unusedIn(texts: readonly string[]): string[] {
    const used = new Set(texts.flatMap((text) => this.placesIn(text)).map(({ name }) => this.indices.get(name)));
    return this.names.filter((_, i) => !used.has(i));
  }

  /** Text that would be a placeholder with `formats`, for a variable that these texts do not take otherwise. */
  idleFormatIn(texts: readonly string[]): string | undefined {
    const unused = new Set(this.unusedIn(texts).map((name) => this.indices.get(name)));
    return texts
      .flatMap(bracesIn)
      .find(({ name, specification = '' }) => unused.has(this.indices.get(name)) && parseFormat(specification))?.text;
  }

  /** Throws a SyntaxError for a seed without noise, a wrong format, and what looks like a mistyping of one of `suspects`. */
  check(text: string, noisy: boolean, suspects: readonly string[] = this.names): void {
    for (const place of this.placesIn(text)) {
      const { name } = place;
      if (this.indices.has(name) || (name === SEED && noisy)) {
        this.checkFormat(place);
        continue;
      }
      const hint = name.length > 2 ? suggestion(name, suspects, (near) => `{${near}}`) : '';
      if (name === SEED) throw new SyntaxError(`{seed} has a value only with \`noisy\`.${hint}`);
      if (hint || (suspects.length > 0 && /^x\d+$/.test(name)))
        throw new SyntaxError(`{${name}} is not a variable; there are ${this.names.length}.${hint}`);
    }
  }

  /** Throws a SyntaxError if a word would not arrive as it is. */
  checkQuoting(command: string): void {
    for (const { text, word, at } of this.wordsIn(command)) {
      const obstacle = obstacleTo(word, command.slice(0, at));
      if (obstacle) throw new SyntaxError(`${text} cannot be "${word}" ${obstacle}.`);
    }
  }

  /** Each word that a text may be filled in with. */
  wordsIn(text: string): (Place & { word: string })[] {
    return this.placesIn(text).flatMap((place) => {
      const index = this.indices.get(place.name) ?? -1;
      if (this.kindOf(index) !== 'word') return [];
      const { choices = [] } = this.variables[index];
      return choices.map((_, value) => ({ ...place, word: this.textOf(index, value, place.specification) }));
    });
  }

  fillFile(text: string, x: readonly number[], seed?: number): string {
    return this.fill(text, x, seed, (value) => value);
  }

  /** A word that the shell could take for syntax goes through the environment, so it stays text wherever it stands. */
  fillCommand(text: string, x: readonly number[], seed?: number): { command: string; env: Record<string, string> } {
    const env: Record<string, string> = {};
    const command = this.fill(text, x, seed, (value, at) => {
      if (isPlainWord(value)) return value;
      const key = `SKERRY_WORD_${Object.keys(env).length}`;
      env[key] = value;
      return referenceTo(key, text.slice(0, at)) ?? value;
    });
    return { command, env };
  }

  /** The point as a program reads it from its input. */
  line(x: readonly number[]): string {
    return x.map((value, i) => quoted(this.textOf(i, value))).join(' ');
  }

  private fill(
    text: string,
    x: readonly number[],
    seed: number | undefined,
    write: (value: string, at: number) => string,
  ): string {
    return text.replace(PLACEHOLDER, (whole, name: string, specification: string | undefined, at: number) => {
      const index = this.indices.get(name) ?? -1;
      const value = index >= 0 ? x[index] : name === SEED ? seed : undefined;
      if (value === undefined || !this.counts(specification)) return whole;
      return write(this.textOf(index, value, specification), at);
    });
  }

  private placesIn(text: string): Place[] {
    return bracesIn(text).filter(({ specification }) => this.counts(specification));
  }

  /** What has a space and is no format is a program's own, as in `{x: 2 * y}`. */
  private counts(specification: string | undefined): boolean {
    if (specification === undefined) return true;
    return this.source.formats === true && (!/\s/.test(specification) || parseFormat(specification) !== undefined);
  }

  private checkFormat({ text, name, specification }: Place): void {
    if (specification === undefined) return;
    const format = parseFormat(specification);
    if (!format) throw new SyntaxError(`${text} has no format such as .6f, 14.6E or d.`);
    const reason = misfit(format, this.kindOf(this.indices.get(name) ?? -1));
    if (reason) throw new SyntaxError(`in ${text}, ${name} ${reason}.`);
  }

  /** @param index −1 for the seed. */
  private kindOf(index: number): 'word' | 'whole' | 'real' {
    if (index >= 0 && wordOf(this.variables[index], 0) !== undefined) return 'word';
    return index < 0 || this.whole[index] ? 'whole' : 'real';
  }

  private textOf(index: number, value: number, specification = ''): string {
    const format = parseFormat(specification);
    const word = index < 0 ? undefined : wordOf(this.variables[index], value);
    if (word !== undefined) return format ? formatWord(word, format) : word;
    const plain = this.plainNumber(index, value);
    return format ? formatNumber(value, plain, format) : plain;
  }

  private plainNumber(index: number, value: number): string {
    const choices: readonly unknown[] | undefined = this.variables[index]?.choices;
    if (choices) return this.source.spellings?.[index]?.[choices.indexOf(value)] ?? String(value);
    return this.kindOf(index) === 'whole' ? wholeText(value) : realText(value);
  }
}

function bracesIn(text: string): Place[] {
  return Array.from(text.matchAll(PLACEHOLDER), ({ 0: text, 1: name, 2: specification, index: at }) => ({
    text,
    name,
    specification,
    at,
  }));
}
