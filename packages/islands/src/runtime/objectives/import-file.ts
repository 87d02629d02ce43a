import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { codeOf, messageOf } from '../../common/errors.ts';
import { withImports } from './imports.ts';

export type Exports = Record<string, unknown>;

const TYPESCRIPT = /(?<!\.d)\.[cm]?tsx?$/;

/** The text that each file had when this thread first imported it, or null once it has had two. */
const imported = new Map<string, string | null>();

/**
 * Imports ESM, CommonJS or TypeScript, as it is now. Newer versions of Node load some TypeScript and fail on the rest,
 * so none of it is left to them.
 */
export async function importFile(path: string): Promise<Exports> {
  const texts = withImports(path);
  for (const [file, text] of texts)
    imported.set(file, !imported.has(file) || imported.get(file) === text ? text : null);
  const edited = [...texts.keys()].filter((file) => imported.get(file) === null);
  if (edited.length > 0) {
    // Node never forgets an ES module. jiti leaves those that a file imports to Node, unless it loads synchronously.
    const { cache } = createRequire(path);
    for (const file of texts.keys()) for (const name of [file, realpathSync(file)]) delete cache[name];
    return transpiled(
      path,
      edited.every((file) => file === path),
    );
  }
  if (![...texts.keys()].some((file) => TYPESCRIPT.test(file))) {
    try {
      return (await import(pathToFileURL(path).href)) as Exports;
    } catch (error) {
      // Node refuses TypeScript from a package, and a file whose syntax is not the kind that its package declares.
      const wrongKind = /Unexpected token 'export'|outside a module|in ES module scope/.test(messageOf(error));
      const typed = /UNKNOWN_FILE_EXTENSION|TYPESCRIPT|TYPE_STRIPPING/.test(String(codeOf(error)));
      if (!wrongKind && !typed && !/imported from .*\.[cm]?ts$/m.test(messageOf(error))) throw error;
    }
  }
  return transpiled(path, true);
}

async function transpiled(path: string, async: boolean): Promise<Exports> {
  const { createJiti } = await import('jiti');
  const options = { filename: path, async, forceTranspile: true };
  return (await createJiti(path, { interopDefault: false }).evalModule(readFileSync(path, 'utf8'), options)) as Exports;
}
