import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { operatorNames, PluginError, type PluginModule } from '@skerry/core';
import { InputError, messageOf, reported } from '../../common/errors.ts';
import { isRecord } from '../../common/is-record.ts';
import { registerPlugins } from '../../engine/plugins.ts';
import { activatePlugins, loadPlugin, pluginDigest, withPlugins } from '../../runtime/objectives/plugins.ts';
import type { PluginFile, Problem } from '../../runtime/problem.ts';
import { canonicalKey, parseWith, record } from './fields.ts';
import { pluginFields } from './schema.ts';

/** The plug-ins that one call has loaded into this thread. */
export class PluginScope {
  files: PluginFile[] = [];
  private readonly releases: (() => void)[] = [];

  /** Makes these the call's plug-ins, so that options may name their operators. */
  async use(files: PluginFile[]): Promise<void> {
    this.files = files;
    if (files.length === 0) return;
    const modules = await Promise.all(files.map(loadPlugin));
    this.releases.push(await asInput(() => registerPlugins(randomUUID(), modules), ['plugins']));
  }

  /** The problem with the call's plug-ins, ready for this thread to plan and run its tasks. */
  async attach<P extends Problem>(problem: P): Promise<P> {
    const own = withPlugins(problem, this.files);
    this.releases.push(await activatePlugins(own));
    return own;
  }

  /** What a result's config says of them. */
  get config(): { plugins?: string[] } {
    return this.files.length > 0 ? { plugins: this.files.map(({ path }) => path) } : {};
  }

  release(): void {
    for (const release of this.releases.splice(0)) release();
  }
}

/** Does `work` with the plug-ins that the options name. They come first, since other options may name their operators. */
export async function usingPlugins<T>(options: unknown, work: (scope: PluginScope) => T | Promise<T>): Promise<T> {
  const given = Object.entries(isRecord(options) ? options : {}).filter(([key]) => canonicalKey(key, ['plugins']));
  const { plugins = [] } = parseWith(record(pluginFields, 'options'), Object.fromEntries(given));
  const files = new Map<string, PluginFile>();
  for (const [i, location] of plugins.entries()) {
    const file = await readPlugin(location, ['plugins', i]);
    // One that is given twice, or with its copy, counts once.
    if (!files.has(file.digest)) files.set(file.digest, file);
  }
  const scope = new PluginScope();
  try {
    await scope.use([...files.values()]);
    return await work(scope);
  } catch (error) {
    throw reported(error);
  } finally {
    scope.release();
  }
}

/** Loads a plug-in as it is now, and checks its tables. */
export function readPlugin(location: string, option: InputError['path'] = []): Promise<PluginFile> {
  return asInput(async () => {
    const path = pathOf(location);
    const digest = pluginDigest(path);
    const module: PluginModule = await loadPlugin({ path, digest });
    return { path, digest, operators: operatorNames(module) };
  }, option);
}

function pathOf(location: string): string {
  if (!/^file:|^[a-z][a-z+]+:\/\//i.test(location)) return resolve(location);
  try {
    return fileURLToPath(location);
  } catch (error) {
    throw new PluginError(`The plug-in ${location} is not a file of this machine: ${messageOf(error)}.`);
  }
}

/** Before the search has begun, a plug-in's fault is one of the input. */
async function asInput<T>(work: () => T | Promise<T>, option: InputError['path']): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof PluginError ? new InputError(error.message, option) : error;
  }
}
