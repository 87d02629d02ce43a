import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isFile } from './command/programs.ts';

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;

/** The text of a file, and of all that it imports by relative path. A pattern is enough: a false match only adds a file. */
export function withImports(entry: string): Map<string, string> {
  const texts = new Map([[entry, '']]);
  for (const path of texts.keys()) {
    const text = readFileSync(path, 'utf8');
    texts.set(path, text.replaceAll('\r\n', '\n'));
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) {
      const base = resolve(dirname(path), specifier);
      const endings = ['', '.ts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];
      const found = [...endings.map((ending) => base + ending), base.replace(/js$/, 'ts')].find(isFile);
      if (found && !texts.has(found)) texts.set(found, '');
    }
  }
  return texts;
}
