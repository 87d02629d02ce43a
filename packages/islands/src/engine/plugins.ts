import { type Decode, type PluginModule, registerOperators } from '@skerry/core';
import { TOPOLOGIES } from './topology.ts';

/**
 * Makes the operators of these plug-ins known in this thread, to the islands whose settings hold `key`. The key must
 * differ wherever the code or the variables do. Without `decode`, they can be named in options and lists, but not run.
 * Throws a PluginError for an ill-formed table or a name that is taken. Returns the function that undoes it.
 */
export function registerPlugins(key: string, modules: readonly PluginModule[], decode?: Decode): () => void {
  return registerOperators(key, modules, TOPOLOGIES, decode);
}
