import { lookUp, namesOf, type PluginAge, pluginOperator, type Random } from '@skerry/core';

/** The islands that island `from` of `count` sends to. `random` is fresh for each island and epoch. */
type Neighbours = (from: number, count: number, random: () => Random) => number[];

const everyone = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The squarest grid that holds exactly `count` islands, wrapped at its edges. A prime count gives a two-way ring. */
function torus(from: number, count: number): number[] {
  let rows = Math.floor(Math.sqrt(count));
  while (count % rows !== 0) rows--;
  const columns = count / rows;
  const rowStart = from - (from % columns);
  return [
    rowStart + ((from + 1) % columns),
    rowStart + ((from + columns - 1) % columns),
    (from + columns) % count,
    (from + count - columns) % count,
  ];
}

const TABLE = {
  none: () => [],
  ring: (from, count) => [(from + 1) % count],
  star: (from, count) => (from === 0 ? everyone(count) : [0]),
  torus,
  complete: (_, count) => everyone(count),
  random: (from, count, random) => [(from + 1 + random().below(count - 1)) % count],
} satisfies Record<string, Neighbours>;

export const TOPOLOGIES = namesOf(TABLE);
export type TopologyName = (typeof TOPOLOGIES)[number];

type Edge = [from: number, to: number];

/** A name, built in or a plug-in's, or one-way edges between islands counted from 0. */
export type Topology = string | Edge[];

/** The edges among `count` islands, if the topology is one of the plug-ins under `key`. */
export function pluginEdges(
  key: string | undefined,
  topology: Topology,
  count: number,
  stream: () => Random,
  age: () => PluginAge,
): Edge[] | undefined {
  const operator = typeof topology === 'string' && pluginOperator(key, 'topologies', topology);
  if (!operator) return undefined;
  const random = stream();
  const edges = operator.list(
    operator.call(count, () => random.uniform(), Object.freeze(age())),
    undefined,
    'a list of edges [from, to]',
  );
  return edges.map((edge) => operator.numbers(edge, 2, count, 'the 2 islands of an edge') as Edge);
}

export function destinations(topology: Topology, from: number, count: number, random: () => Random): number[] {
  const targets: number[] =
    typeof topology === 'string'
      ? lookUp<Neighbours>('topology', TABLE, topology)(from, count, random)
      : topology.filter((edge) => edge[0] === from).map((edge) => edge[1]);
  return [...new Set(targets)].filter((to) => to !== from);
}
