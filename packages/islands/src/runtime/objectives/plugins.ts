import { createHash } from 'node:crypto';
import { PluginError, type PluginModule, Space } from '@skerry/core';
import { codeOf, messageOf } from '../../common/errors.ts';
import { registerPlugins } from '../../engine/plugins.ts';
import type { PluginFile, Problem } from '../problem.ts';
import { importFile } from './import-file.ts';
import { withImports } from './imports.ts';
import { watchingExit } from './plugin-exit.ts';

/** By path: the version that this thread loaded last. */
const loaded = new Map<string, { digest: string; exports: Promise<object> }>();

/** A digest of a plug-in and of what it imports, and of no path, so that machines with other layouts agree. */
export function pluginDigest(path: string): string {
  const hash = createHash('sha256');
  try {
    for (const text of withImports(path).values()) hash.update(text).update('\0');
  } catch (error) {
    const reason = ['ENOENT', 'EISDIR'].includes(String(codeOf(error))) ? 'there is no such file' : messageOf(error);
    throw new PluginError(`The plug-in ${path} cannot be read: ${reason}.`);
  }
  return hash.digest('hex').slice(0, 32);
}

/** In an order that does not depend on how they were given. */
export function digestsOf(files: readonly PluginFile[] = []): string[] {
  return files.map(({ digest }) => digest).sort();
}

/** The problem with these plug-ins, and a key that covers all that their operators can see of it. */
export function withPlugins<P extends Problem>(problem: P, files: readonly PluginFile[]): P {
  if (files.length === 0) return problem;
  const { variables, starts } = problem;
  const declared = variables.map((variable) => ({ ...variable, linear: undefined }));
  const hash = createHash('sha256');
  hash.update(JSON.stringify([digestsOf(files), declared, variables.some(({ linear }) => linear)]));
  for (const x of starts) hash.update(`${x.join()};`);
  return { ...problem, plugins: { key: hash.digest('hex').slice(0, 16), files: [...files] } };
}

/** Imports a plug-in into this thread. A thread that starts late must not run other code than the rest. */
export async function loadPlugin({ path, digest }: Pick<PluginFile, 'path' | 'digest'>): Promise<PluginModule> {
  let entry = loaded.get(path);
  if (entry?.digest !== digest) {
    if (pluginDigest(path) !== digest) throw new PluginError(`The plug-in ${path} has changed since the search began.`);
    loaded.set(path, (entry = { digest, exports: watchingExit(path, () => importFile(path)) }));
  }
  try {
    return { file: path, exports: await entry.exports };
  } catch (error) {
    loaded.delete(path);
    const reason = messageOf(error).replace(/\nRequire stack:[^]*/, '');
    throw new PluginError(`The plug-in ${path} cannot be loaded: ${reason.trim()}`);
  }
}

/** Lets this thread run the problem's tasks. Returns the function that undoes it. */
export async function activatePlugins({ plugins, variables, starts }: Problem): Promise<() => void> {
  if (!plugins) return () => {};
  const modules: PluginModule[] = [];
  for (const file of plugins.files) modules.push(await loadPlugin(file));
  let space: Space | undefined;
  return registerPlugins(plugins.key, modules, (points, offset) =>
    (space ??= new Space(variables, starts)).decode(points, offset),
  );
}
