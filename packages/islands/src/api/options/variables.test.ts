import { expect, it } from 'vitest';
import { boxOf } from '../../results/variables-config.ts';
import { parseWith } from './fields.ts';
import { resolveStarts, resolveVariables } from './resolve-variables.ts';
import { runSchema } from './schema.ts';

const { PI } = Math;
const resolve = (options) => resolveVariables(parseWith(runSchema, options));
const WORDS = { bounds: [0, 1], type: 'integer' };

it.each([
  ['-pi:pi:periodic', { bounds: ['-pi', 'π'], type: 'Periodic' }, { bounds: [-PI, PI], type: 'periodic' }],
  [
    '0:24:integer:periodic',
    { bounds: [0, 24], type: 'integer', periodic: true },
    { bounds: [0, 24], type: 'periodic', step: 1 },
  ],
  ['0:1:0.05', { bounds: [0, 1], step: 0.05 }, { bounds: [0, 1], type: 'real', step: 0.05 }],
  ['0:2*pi:step=pi/6', { bounds: '0:tau', step: 'pi/6' }, { bounds: [0, 2 * PI], type: 'real', step: PI / 6 }],
  ['boolean', { type: 'boolean' }, { bounds: [0, 1], type: 'boolean' }],
  ['steel, oak', { choices: ['steel', 'oak'] }, { ...WORDS, choices: ['steel', 'oak'] }],
  ['auto,4', { choices: ['auto', 4] }, { ...WORDS, choices: ['auto', '4'] }],
  ['4:3,16:9:choices', { choices: ['4:3', '16:9'] }, { ...WORDS, choices: ['4:3', '16:9'] }],
  ['8,0.5,-2', { choices: [8, '0.5', -2] }, { bounds: [-2, 8], type: 'real', choices: [-2, 0.5, 8] }],
])('reads a=%s in every form, and from the config that it gives', (text, settings, variable) => {
  const expected = [{ name: 'a', ...variable }];
  for (const variables of [`a=${text}`, { a: text }, { a: settings }, [{ name: 'a', ...settings }]])
    expect(JSON.stringify(resolve({ variables }))).toBe(JSON.stringify(expected));
  expect(resolve(boxOf(expected))).toEqual(expected);
});

it.each([['0:max(1,pi)'], [[0, 'pi']], [['0:pi']], [[['1-1', 'acos(-1)']]]])('reads the bounds %j', (bounds) => {
  expect(resolve({ bounds })).toEqual([{ name: 'x1', bounds: [0, PI], type: 'real' }]);
});

it.each([
  ['0:2pi', 'a constant formula such as 2*pi, got "2pi"'],
  ['0:x1', 'a constant formula'],
  ['0:sqrt(-1)', 'a constant formula'],
  ['0:1/0', 'needs a box'],
  ['-5,5', 'Write -5:5 or -5,5:choices'],
  ['[0,1]', 'without brackets'],
  ['0:1:periodc', 'Did you mean "periodic"'],
  ['0:1:0', 'a step above 0'],
  ['0:1:2', 'only one value'],
  ['0:1:1:periodic', 'only one value'],
  ['0:1:1e-20', 'under 1e-12'],
  ['0:9:integer:0.5', 'must be whole'],
  ['1:9:log:periodic', 'cannot be periodic'],
  ['0:2:boolean', 'only be 0 and 1'],
  ['a,b,a', '"a" twice'],
  ['a,,b', 'a word on one line'],
  [['steel', 'oak'], '{ choices: [...] }'],
  [{ choices: [] }, 'a list of 1 to'],
  [{ choices: [1, NaN] }, 'a finite number'],
  [{ choices: [1, 2], bounds: [1, 2] }, 'takes no bounds'],
  [{ type: 'periodic' }, 'needs bounds'],
])('refuses the variable %j', (a, message) => {
  expect(() => resolve({ variables: { a } })).toThrow(message);
});

const MIXED = ['m=steel,oak', 'on=boolean', 't=0:1:0.1', 'a=0:2*pi:periodic', 'd=1,2,5'];
const startsOf = (start, variables = MIXED) =>
  resolveStarts(parseWith(runSchema, { start }).start, resolve({ variables }));

it.each([
  ['oak, true, 0.3, 2*pi, 5'],
  [['oak', true, 0.1 * 3, 0, 5]],
  [[[1, 1, 0.3, 0, 5]]],
  [{ m: 'oak', on: 'yes', t: 0.3, a: 0, d: '5' }],
])('reads the starting point %j', (start) => {
  expect(startsOf(start)).toEqual([[1, 1, 0.3, 0, 5]]);
});

it('reads a flat list of words as one point', () => {
  expect(startsOf(['b', 'c'], ['p=a,b', 'q=c,d'])).toEqual([[1, 0]]);
});

it.each([
  ['steal,1,0,0,1', 'Did you mean "steel"'],
  ['2,1,0,0,1', 'not one of its choices'],
  ['oak,maybe,0,0,1', 'neither true nor false'],
  ['oak,1,0.33,0,1', 'the nearest is 0.3'],
  ['oak,1,0,north,1', 'for a, expected a number'],
  ['oak,1,0,0,4', 'the nearest is 5'],
])('refuses the starting point %s', (start, message) => {
  expect(() => startsOf(start)).toThrow(message);
});
