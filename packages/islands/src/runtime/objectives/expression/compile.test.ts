import { power } from '@skerry/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { constraintFormulas } from '../constraint-formulas.ts';
import { compileConstraint, compileEquation, compileExpression } from './compile.ts';

const NAMES = ['a', 'b'];
const at = (text, x = [3, 2]) => compileExpression(text, NAMES)(x);

it.each([
  ['-a^2', -9],
  ['-2**2', -4],
  ['(-a)^2', 9],
  ['2^a^b', 512],
  ['2^-b', 0.25],
  ['2^-b^2', 1 / 16],
  ['1 - -a^2 * b', 19],
  ['x1 / x2 / 2', 0.75],
  ['1.5e2 + .5', 150.5],
  ['max(a, b, 7) + ln(e) + cos(PI)', 7],
  ['a > b ? 1 : nan', 1],
  ['a<b?1:-a^2', -9],
  ['(1 < b < a) + (a < b < 9)', 1],
  ['a − b\n', 1],
])('%s is %d', (text, value) => {
  expect(at(text)).toBe(value);
});

it('computes any tree as the tree itself does, with only the brackets that mathematics needs', () => {
  const OPERATORS = {
    '+': [1, (a, b) => a + b],
    '-': [1, (a, b) => a - b],
    '*': [2, (a, b) => a * b],
    '/': [2, (a, b) => a / b],
    '^': [4, power],
  };
  const within = (node, least) => (node.level < least ? `(${node.text})` : node.text);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(['a', 3], ['b', 2], ['0.5', 0.5], ['2', 2]).map(([text, value]) => ({ text, value, level: 5 })),
      tie('tree').map((node) => ({ text: `-${within(node, 3)}`, value: -node.value, level: 3 })),
      tie('tree').map((node) => ({ text: `sin(${node.text})`, value: Math.sin(node.value), level: 5 })),
      fc.tuple(tie('tree'), fc.constantFrom(...Object.keys(OPERATORS)), tie('tree')).map(([left, operator, right]) => {
        const [level, apply] = OPERATORS[operator];
        const raises = operator === '^';
        return {
          text: `${within(left, raises ? 5 : level)}${operator}${within(right, raises ? 3 : level + 1)}`,
          value: apply(left.value, right.value),
          level,
        };
      }),
    ),
  }));
  fc.assert(
    fc.property(tree, ({ text, value }) => void expect(at(text)).toBe(value)),
    { numRuns: 1000 },
  );
});

it('gives a number or a SyntaxError for any text', () => {
  const pieces = fc.constantFrom(
    ...'a 1 + - ^ ( ) [ ] , . ? : ; " \' ` = < ! sin this process constructor ${ }'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
      let outcome;
      try {
        outcome = typeof at(parts.join(''));
      } catch (error) {
        outcome = /column|nested/.test(error.message) ? error.name : error.message;
      }
      expect(['number', 'SyntaxError']).toContain(outcome);
    }),
    { numRuns: 3000 },
  );
});

it.each([
  ['a + * b', 'column 5'],
  ['a + x3', 'unknown name "x3" at column 5'],
  ['1 + sine(a)', /column 5.*Did you mean "sin"/],
  ['2a', 'expected * after the number'],
  ['a b', /write \* to multiply at column 3/],
  ['(a + b', 'column 7'],
  ['sin(a, b)', 'takes 1 argument'],
  ['process.exit(1)', 'unexpected "."'],
  ['constructor(a)', 'unknown function'],
  [`${'('.repeat(5000)}a${')'.repeat(5000)}`, 'nested over 200'],
  [`a${'+a'.repeat(20_000)}`, 'operations in a row'],
  [`a${'<a'.repeat(1000)}+z`, 'unknown name'],
  ['1'.repeat(100_001), 'the limit is 100000'],
])('refuses faulty formula %#', (text, message) => {
  expect(() => at(text)).toThrow(message);
});

it('takes a long sum', () => {
  expect(at(`a${'+a'.repeat(1400)}`)).toBe(3 * 1401);
});

it('gives the same bits for a power however it is written', () => {
  for (const b of [0, 1, 2, 3, 4, 6, 0.5, 1.5, -1, -2]) {
    for (const a of [0, -0, 0.1, 1.7, -2.3, 1e200, Infinity, -Infinity, NaN]) {
      for (const text of [`a^${b}`, 'a**b', `pow(a, ${b})`]) expect(at(text, [a, b]), text).toBe(power(a, b));
    }
  }
});

it.each(['(', 'abs(', '-(', '1+(', 'a^-(', 'max(1,', 'a?a:('])('takes 200 levels of %s and no more', (opening) => {
  for (const inner of ['a', '1', '-a']) {
    const nested = (levels) => opening.repeat(levels) + inner + ')'.repeat(levels);
    expect(at(nested(200))).toBeTypeOf('number');
    expect(() => at(nested(201))).toThrow('nested over 200');
  }
});

it.each(['a+', '1*', 'a^', 'a<', 'a&&', 'a==', '-', '!', 'a?a:', 'sin(a)-', '(a+b)/'])(
  'takes 1,500 of %s in a row and no more',
  (link) => {
    for (const around of ['#', 'abs(#)', '1+(#)']) {
      const row = (count) => around.replace('#', `${link.repeat(count)}a`);
      expect(at(row(1500))).toBeTypeOf('number');
      expect(() => at(row(1501))).toThrow('over 1500 operations in a row');
    }
  },
);

it('holds a constraint to the same limit', () => {
  expect(compileConstraint(`a${'<=a'.repeat(1500)}`, NAMES).valuesAt([3, 2])).toEqual(new Array(1500).fill(0));
  expect(() => compileConstraint(`a${'<=a'.repeat(1501)}`, NAMES)).toThrow('in a row');
});

it('takes 100,000 characters of full rows, each inside the next', () => {
  const text = `${'('.repeat(33)}a${`${'+a'.repeat(1500)})`.repeat(33)}`.padEnd(100_000);
  expect(at(text)).toBe(3 * (33 * 1500 + 1));
  expect(() => at(`${text} `)).toThrow('the limit is 100000');
});

const valuesAt = (text) => compileConstraint(text, NAMES).valuesAt([3, 2]);

it.each([
  ['a + b <= 5', [0]],
  ['a + b <= 4', [1]],
  ['a >= 10', [7]],
  ['0 <= a <= 1', [-3, 2]],
  ['a < 3', [Number.MIN_VALUE]],
  ['a > b', [-1]],
  ['abs(a - b) <= 4', [-3, -5]],
  ['1 > abs(b - a)', [-2, Number.MIN_VALUE]],
  ['abs(a) >= 1', [-2]],
  ['inf <= inf', [0]],
  ['a <= nan', [NaN]],
])('gives signed values for %s', (text, values) => {
  expect(valuesAt(text)).toEqual(values);
});

it('holds an equality within the last digits of its variables, in any units', () => {
  const variables = NAMES.map((name) => ({ name, bounds: [0, 10], type: 'real' }));
  const holds = (text) => constraintFormulas({ variables, constraints: [text] }, false).holds(0, [3, 2]);
  expect(['a == b + 1', 'a = 3 + 2e-9', '1e9 * a = 3e9 + 2', '1e12 * (a - 3 - 2e-9) = 0'].filter(holds)).toHaveLength(
    4,
  );
  expect(
    ['a == 3 + 2e-8', 'a = 3 - 2e-8', '1e-9 * a = 4e-9', 'floor(a) = 2', 'a = inf', 'a = nan'].filter(holds),
  ).toEqual([]);
  expect(() => valuesAt('a != b')).toThrow('expected an inequality or an equality');
});

it('reads equations', () => {
  const residual = (text) => compileEquation(text, NAMES)([3, 2]);
  expect(['a = b', 'a == 1 + b', 'a * b', 'a = b > 0 ? 1 : 2', '(a == 3) = b'].map(residual)).toEqual([1, 0, 6, 2, -1]);
  for (const text of ['a = b = 1', 'a == b == 1', 'a <= b', 'a =', '= a', '0 < a = 1', 'sin(a = 1)', 'a => 1'])
    expect(() => residual(text), text).toThrow(SyntaxError);
  expect(() => residual('a = q')).toThrow('column 5');
});
