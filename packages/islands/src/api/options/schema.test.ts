import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseWith } from './fields.ts';
import { runSchema, studyFields, studySchema } from './schema.ts';

const parse = (options) => parseWith(runSchema, options);
const finite = fc.double({ min: -1e300, max: 1e300, noNaN: true }).map((value) => value + 0);

it('reads bounds as text just as it reads them as numbers', () => {
  const ranges = fc.array(
    fc.tuple(finite, finite).map((ends) => ends.sort((a, b) => a - b)),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(
      ranges,
      (bounds) => void expect(parse({ bounds: bounds.map((ends) => ends.join(':')).join(', ') })).toEqual({ bounds }),
    ),
  );
});

it('reads durations', () => {
  fc.assert(
    fc.property(fc.nat(99), fc.nat(59), fc.integer({ min: 1, max: 59 }), (h, m, s) => {
      expect(parse({ timeLimit: `${h}h${m}m ${s}s` }).timeLimit).toBe(3600 * h + 60 * m + s);
    }),
  );
});

it('takes names in any case, and numbers in quotes', () => {
  expect(parse({ Budget: '1e6', 'mutation-rate': '0.02', TOPOLOGY: 'Ring', refine: 'False' })).toEqual({
    budget: 1e6,
    mutationRate: 0.02,
    topology: 'ring',
    refine: false,
  });
});

it.each([
  [{ populaton: 3 }, 'populaton: is not among the options of a run. Did you mean "population"?'],
  [{ islands: [{}, { bits: 31 }] }, 'islands[1].bits: expected a whole number from 1 to 30, got 31.'],
  [{ regime: 'outbreding/elite' }, 'Did you mean "outbreeding"?'],
  [{ budget: '' }, 'budget: expected a whole number'],
  [{ bounds: '5:-5' }, 'the low end 5 is above the high end -5'],
  [{ dim: 1e9 }, 'from 1 to 10000'],
  [{ seed: 1, Seed: 2 }, 'given twice'],
])('names the fault in %j', (options, message) => {
  expect(() => parse(options)).toThrow(message);
});

it('gives options or an InputError for any value of any key', () => {
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(studyFields)), fc.jsonValue({ maxDepth: 3 }), (key, value) => {
      let outcome = 'options';
      try {
        parseWith(studySchema, { [key]: value });
      } catch (error) {
        outcome = error.path?.[0] === key ? error.name : error.message;
      }
      expect(['options', 'InputError']).toContain(outcome);
    }),
    { numRuns: 2000 },
  );
});

it.each([
  ...['0:inf', '-Infinity:0', '0:', ':5', '0:1,-∞:∞', '0:1e999'].map((bounds) => ({ bounds })),
  ...[Infinity, '.inf', null].flatMap((end) => [{ bounds: [0, end] }, { bounds: [[0, end]] }]),
  { bounds: [{ 0: null }] },
  { variables: ['a=1:inf:log'] },
  { variables: ['a=0:'] },
  { variables: { a: [-Infinity, 0] } },
])('asks for a box in place of %o', (options) => {
  expect(() => parse(options)).toThrow(/needs a box.*log variable/);
});
