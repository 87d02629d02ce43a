import type jsep from 'jsep';
import { faultAt, type Node, parseExpression } from './parse.ts';

const LONE_SIGN = /(?<![<>=!])=(?![<>=])/g;
const TESTS = ['<', '<=', '>', '>=', '==', '!=', '&&', '||'];

/** Whether its value is only true or false. Brackets say that 1 or 0 is meant. */
export function isTest(node: Node): boolean {
  return (
    node.type === 'BinaryExpression' && TESTS.includes((node as jsep.BinaryExpression).operator) && !node.bracketed
  );
}

/** The two sides of `a = b` or `a == b`. Any other formula comes back whole. */
export function parseSides(text: string): [Node] | [Node, Node] {
  const sides = splitAtLoneSign(text) ?? splitAtDoubleSign(parseExpression(text));
  if (sides.length === 2 && sides.some(isTest))
    throw new SyntaxError('expected one "=" and no other comparison. Give each by itself.');
  return sides;
}

function splitAtDoubleSign(root: Node): [Node] | [Node, Node] {
  if (root.type !== 'BinaryExpression' || root.operator !== '==') return [root];
  const { left, right } = root as jsep.BinaryExpression;
  return [left, right];
}

/** The sign binds more loosely than `? :`, which no operator of jsep can. */
function splitAtLoneSign(text: string): [Node, Node] | undefined {
  const [at, second] = [...text.matchAll(LONE_SIGN)].map(({ index }) => index) as (number | undefined)[];
  if (at === undefined) return undefined;
  const [left, right] = [text.slice(0, at), text.slice(at + 1)];
  if (left.split('(').length !== left.split(')').length) return undefined;
  if (second !== undefined) throw faultAt(text, second, 'a second "="', ' Give each equality by itself.');
  if (!left.trim() || !right.trim()) throw faultAt(text, at, 'expected a formula on each side of "="');
  // The padding keeps the columns of faults true.
  return [parseExpression(left), parseExpression(right.padStart(text.length))];
}
