import { distance } from '@skerry/core';

/** A link this many times the usual one, and this long in the unit cube, crosses a gap or the seam of an angle. */
const GAP_FACTOR = 5;
const LEAST_GAP = 0.25;
/** Two ends this near, beside the longest link, close a loop. */
const CLOSING_FACTOR = 2.5;

/** The pairs of points that a curve through them joins. They come in no order, so it is their minimum spanning tree. */
export function curveLinks(points: readonly number[][]): number[][] {
  const lengthOf = ([a, b]: number[]): number => distance(points[a], points[b]);
  const tree: number[][] = [];
  // Prim's method: for each point outside the tree, its shortest link into it.
  let offers = points.slice(1).map((_, i) => [0, i + 1]);
  while (offers.length > 0) {
    const shortest = offers.reduce((best, offer) => (lengthOf(offer) < lengthOf(best) ? offer : best));
    tree.push(shortest);
    offers = offers
      .filter((offer) => offer !== shortest)
      .map((offer) => (lengthOf([shortest[1], offer[1]]) < lengthOf(offer) ? [shortest[1], offer[1]] : offer));
  }
  const usual = tree.map(lengthOf).sort((a, b) => a - b)[tree.length >> 1];
  const links = tree.filter((link) => lengthOf(link) <= Math.max(GAP_FACTOR * usual, LEAST_GAP));
  const ends = points.flatMap((_, i) => (links.filter((link) => link.includes(i)).length === 1 ? [i] : []));
  // The ends of an open curve are about as far apart as it is long.
  const length = links.reduce((sum, link) => sum + lengthOf(link), 0);
  const closed =
    ends.length === 2 && lengthOf(ends) <= Math.min(CLOSING_FACTOR * Math.max(...links.map(lengthOf)), length / 4);
  return closed ? [...links, ends] : links;
}
