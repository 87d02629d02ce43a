import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findTestProblem } from '@skerry/core';
import type { Problem, Source } from '../problem.ts';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;
const SCRIPT = /\.(?:py|[cm]?[jt]s|sh|bash|r|jl|m|rb|pl|lua|awk|jar|exe)$/i;

/**
 * A digest of all that decides a point's fitness, and of no path, so that machines with other layouts agree. It sees
 * code, not the data files or packages that the code opens.
 */
export function fingerprintOf(problem: Problem): string {
  const { source, variables, direction, constraints } = problem;
  const hash = createHash('sha256');
  hash.update(JSON.stringify([source.kind, variables, direction, constraints.map(String)]));
  for (const part of contentsOf(source)) hash.update(part).update('\0');
  return hash.digest('hex').slice(0, 32);
}

function contentsOf(source: Source): (string | Buffer)[] {
  switch (source.kind) {
    case 'problem': {
      const files = findTestProblem(source.name, source.variant)?.dataFiles ?? [];
      const variant = source.variant ? [`${source.variant.dim} ${source.variant.instance}`] : [];
      return [source.name, ...variant, ...files.map((file) => readFileSync(join(source.data ?? '', file)))];
    }
    case 'expr':
      return [source.text];
    case 'module':
      return withImports(source.path);
    case 'command': {
      // Other words may name files that the command writes.
      const words = (source.command.match(/"[^"]*"|'[^']*'|[^\s;&|<>]+/g) ?? []).map((word) =>
        word.replace(/^["']|["']$/g, ''),
      );
      const programs = words.filter((word, i) => i === 0 || SCRIPT.test(word)).map((word) => resolve(source.cwd, word));
      return [source.command, ...programs.filter(isFile).map((path) => readFileSync(path))];
    }
    case 'function':
      return [String(source.objective)];
    case 'batch':
      return [String(source.batch)];
  }
}

/** A file, and all that it imports by relative path. A pattern is enough: a false match only adds a file. */
function withImports(entry: string): string[] {
  const paths = new Set([entry]);
  const texts: string[] = [];
  for (const path of paths) {
    const text = readFileSync(path, 'utf8');
    texts.push(text.replaceAll('\r\n', '\n'));
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const base = resolve(dirname(path), specifier);
      const endings = ['', '.ts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];
      const found = [...endings.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
      if (found) paths.add(found);
    }
  }
  return texts;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
