import { withCommas } from '@skerry/islands';
import { type Document, isAlias, isCollection, isNode, isPair, isScalar, type Node } from 'yaml';

/** More than a file of the largest size can hold without aliases. */
const MOST_VALUES = 2e6;
const CHARACTERS_PER_VALUE = 32;

/**
 * Puts each anchored node in the place of its aliases. The guard is on the size of the outcome: the parser's own counts
 * aliases, which refuses plain files, and it finds each anchor in linear time.
 */
export function resolveAliases(
  document: Document,
  refuse: (reason: string, offset?: number) => never,
  tooDeep: Error,
): void {
  const anchors = new Map<string, Node>();
  const sizes = new Map<Node, number>();
  let total = 0;
  const resolved = (node: unknown): unknown => {
    if (isAlias(node)) {
      const offset = node.range?.[0];
      const target =
        anchors.get(node.source) ?? refuse(`the alias *${node.source} has no anchor &${node.source} before it`, offset);
      const size = sizes.get(target);
      // The alias is inside its own anchor.
      if (size === undefined) throw tooDeep;
      total += size;
      if (total > MOST_VALUES)
        refuse(`its aliases expand to more than ${withCommas(MOST_VALUES)} values, which is the limit`, offset);
      return target;
    }
    if (isPair(node)) [node.key, node.value] = [resolved(node.key), resolved(node.value)];
    if (!isNode(node)) return node;
    const before = total;
    if (node.anchor) anchors.set(node.anchor, node);
    total += 1 + (isScalar(node) ? Math.floor((node.source?.length ?? 0) / CHARACTERS_PER_VALUE) : 0);
    if (isCollection(node)) node.items = node.items.map(resolved);
    if (node.anchor) sizes.set(node, total - before);
    return node;
  };
  resolved(document.contents);
}
