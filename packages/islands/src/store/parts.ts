import { encode, revive } from '../common/codec.ts';
import { isRecord } from '../common/is-record.ts';

/**
 * A checkpoint may be longer than any string can be. So whatever is large in it is written as parts of its own, a line
 * each, and stands in its place as `{ "$parts": [numbers] }`. The last part is the whole.
 */

const LONGEST_PART = 2 ** 20;
/** Longer lists of numbers are written as bytes, which is shorter and several times as quick. */
const LONGEST_PLAIN_LIST = 32;

type Numbers = Float64Array | Int32Array;

/** Each part as a function that gives its text, so that the large ones need not all be in memory at once. */
export function partsOf(whole: unknown): (() => string)[] {
  const parts: (() => string)[] = [];
  const written = new Map<Numbers, string>();
  const refer = (texts: (() => string)[]): string => `{"$parts":[${texts.map((text) => parts.push(text) - 1).join()}]}`;

  function numbersText(numbers: Numbers): string {
    if (numbers.byteLength <= LONGEST_PART / 64) return encode(numbers);
    const size = LONGEST_PART / 8;
    const slices = Array.from({ length: Math.ceil(numbers.length / size) }, (_, i) => {
      return () => encode(numbers.subarray(i * size, (i + 1) * size));
    });
    if (!written.has(numbers)) written.set(numbers, refer(slices));
    return written.get(numbers) ?? '';
  }

  function listText(list: unknown[]): string {
    // Unlike `every`, `findIndex` sees holes.
    if (list.length > LONGEST_PLAIN_LIST && list.findIndex((item) => typeof item !== 'number') < 0) {
      return `{"$list":${numbersText(Float64Array.from(list))}}`;
    }
    const slices: string[] = [];
    let items: string[] = [];
    let length = 0;
    for (const item of list) {
      length += items[items.push(textOf(item)) - 1].length;
      if (length < LONGEST_PART) continue;
      slices.push(`[${items.join()}]`);
      [items, length] = [[], 0];
    }
    const rest = `[${items.join()}]`;
    return slices.length === 0 ? rest : refer([...slices, rest].map((slice) => () => slice));
  }

  function textOf(value: unknown): string {
    if (typeof value === 'number' && Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
    if (value instanceof Float64Array || value instanceof Int32Array) return numbersText(value);
    if (Array.isArray(value)) return listText(value);
    if (!isRecord(value)) return isLeftOut(value) ? 'null' : encode(value);
    const keys = Object.keys(value).filter((key) => !isLeftOut(value[key]));
    return `{${keys.map((key) => `${JSON.stringify(key)}:${textOf(value[key])}`).join()}}`;
  }

  const last = textOf(whole);
  return [...parts, () => last];
}

const isLeftOut = (value: unknown): boolean => value === undefined || typeof value === 'function';

/** The whole, from the text of each part in turn. */
export function joinParts(texts: Iterable<string>): unknown {
  const parts: unknown[] = [];
  const resolve = (item: Record<string, unknown>): unknown => {
    if (item.$list) return Array.from(revive(item.$list, resolve) as Float64Array);
    if (!Array.isArray(item.$parts)) return undefined;
    const slices = item.$parts.map((index: number) => parts[index]);
    return Array.isArray(slices[0]) ? slices.flat() : concatenated(slices as Numbers[]);
  };
  for (const text of texts) parts.push(revive(JSON.parse(text), resolve));
  return parts.at(-1);
}

function concatenated(slices: Numbers[]): Numbers {
  const length = slices.reduce((sum, slice) => sum + slice.length, 0);
  const whole = slices[0] instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);
  slices.forEach((slice, i) => whole.set(slice, i * slices[0].length));
  return whole;
}
