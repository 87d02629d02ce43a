import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatNumber, parseFormat } from '../packages/islands/src/runtime/objectives/command/format.ts';
import { realText } from '../packages/islands/src/runtime/objectives/command/number-text.ts';
import { describeWith, which } from './support/command.ts';

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);

it('writes any real number with a point and every digit, and an exponent only at extreme sizes', () => {
  fc.assert(
    fc.property(finite, (value) => {
      const extreme = value !== 0 && Math.abs(Math.log10(Math.abs(value))) > 39;
      expect(realText(value)).toMatch(extreme ? /^-?\d+\.\d+(e[-+]\d+)?$/ : /^-?\d+\.\d+$/);
      expect(Number(realText(value))).toBe(value);
    }),
  );
  expect([-0, 120, 1e21, -1e-300].map(realText)).toEqual(['0.0', '120.0', '1000000000000000000000.0', '-1.0e-300']);
});

describeWith('python3', which('python3'), 'formats', () => {
  it('are written as Python writes them', () => {
    const formats = '.6f 14.6E .0f #.0f .2f +012.3e .0e g .3G #.4g .17g .25e <9.1f *^12.2F =+8.1f .1%'.split(' ');
    const halves = [0, 0.5, 2.5, -0.125, 9.9999999, 999999.5, 1e-5, 1e21, 1e23, -1e-9, 5e-324];
    const ordinary = fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 4096);
    const values = [...halves, ...fc.sample(fc.oneof(finite, ordinary), { seed: 1, numRuns: 100 })];
    const cases = values.filter((value) => Math.abs(value) < 1e300).flatMap((v) => formats.map((f) => [v, f]));
    const program = 'import json, sys; print(json.dumps([format(float(v), f) for v, f in json.load(sys.stdin)]))';
    const expected = JSON.parse(execFileSync('python3', ['-c', program], { input: JSON.stringify(cases) }).toString());
    expect(cases.map(([value, format]) => formatNumber(value, '', parseFormat(format)))).toEqual(expected);
  });
});
