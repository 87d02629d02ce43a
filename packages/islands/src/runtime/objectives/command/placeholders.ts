import { type Variable, wordOf } from '@skerry/core';
import { suggestion } from '../../../common/nearest-name.ts';
import { isPlainWord, quoted, referenceTo } from './quoting.ts';

/** `${name}` belongs to the shell. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_]*)\}/gu;
const SEED = 'seed';

/** The `{name}`s of commands and templates. Other braces, such as awk's `{print}`, are left alone. */
export class Placeholders {
  private readonly names: string[];
  private readonly indices: Map<string, number>;

  constructor(private readonly variables: readonly Variable[]) {
    this.names = variables.map(({ name }) => name);
    this.indices = new Map([
      ...this.names.map((_, i) => [`x${i + 1}`, i] as const),
      ...this.names.map((name, i) => [name, i] as const),
    ]);
  }

  hasVariable(text: string): boolean {
    return namesIn(text).some((name) => this.indices.has(name));
  }

  /** A variable of that name comes first. */
  hasSeed(text: string): boolean {
    return !this.indices.has(SEED) && namesIn(text).includes(SEED);
  }

  /** The variables that none of these texts takes. */
  unusedIn(texts: readonly string[]): string[] {
    const used = new Set(texts.flatMap(namesIn).map((name) => this.indices.get(name)));
    return this.names.filter((_, i) => !used.has(i));
  }

  /** Throws a SyntaxError for a seed without noise, and for what looks like a mistyping of one of `suspects`. */
  check(text: string, noisy: boolean, suspects: readonly string[] = this.names): void {
    for (const name of new Set(namesIn(text))) {
      if (this.indices.has(name) || (name === SEED && noisy)) continue;
      const hint = name.length > 2 ? suggestion(name, suspects, (near) => `{${near}}`) : '';
      if (name === SEED) throw new SyntaxError(`{seed} has a value only with \`noisy\`.${hint}`);
      if (hint || (suspects.length > 0 && /^x\d+$/.test(name)))
        throw new SyntaxError(`{${name}} is not a variable; there are ${this.names.length}.${hint}`);
    }
  }

  fillFile(text: string, x: readonly number[], seed?: number): string {
    return text.replace(PLACEHOLDER, (whole, name: string) => this.valueOf(name, x, seed) ?? whole);
  }

  /** A word that the shell could take for syntax goes through the environment, so it stays text wherever it stands. */
  fillCommand(text: string, x: readonly number[], seed?: number): { command: string; env: Record<string, string> } {
    const env: Record<string, string> = {};
    const command = text.replace(PLACEHOLDER, (whole, name: string, at: number) => {
      const value = this.valueOf(name, x, seed);
      if (value === undefined || isPlainWord(value)) return value ?? whole;
      const key = `SKERRY_WORD_${this.indices.get(name)}`;
      env[key] = value;
      return referenceTo(key, text.slice(0, at));
    });
    return { command, env };
  }

  /** The point as a program reads it from its input. */
  line(x: readonly number[]): string {
    return x.map((value, i) => quoted(this.textOf(i, value))).join(' ');
  }

  private valueOf(name: string, x: readonly number[], seed?: number): string | undefined {
    const index = this.indices.get(name);
    if (index !== undefined) return this.textOf(index, x[index]);
    return name === SEED ? seed?.toString() : undefined;
  }

  private textOf(index: number, value: number): string {
    return wordOf(this.variables[index], value) ?? String(value);
  }
}

function namesIn(text: string): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name);
}
