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

/** Longer arrays are always parts, so that one that is held in several places is written once. */
const LONGEST_INLINE_ARRAY = 2 ** 11;
/** The same for a large list of other things, such as known points. */
const LONGEST_INLINE_LIST = 64;

/** The text of each part in turn. Little more than one is in memory at a time. */
export function* partsOf(whole: unknown): Generator<string> {
  let count = 0;
  const written = new Map<object, string>();

  function* numbersText(source: Numbers | number[]): Generator<string, string> {
    const known = written.get(source);
    if (known) return known;
    const numbers = Array.isArray(source) ? new Float64Array(source) : source;
    const slices: number[] = [];
    for (let from = 0; from < numbers.length; from += LONGEST_PART / 8) {
      yield encode(numbers.subarray(from, from + LONGEST_PART / 8));
      slices.push(count++);
    }
    const text = `{"$parts":[${slices.join()}]}`;
    written.set(source, text);
    return text;
  }

  function* listText(list: unknown[]): Generator<string, string> {
    const known = written.get(list);
    if (known) return known;
    const slices: number[] = [];
    let items: string[] = [];
    let length = 0;
    for (const item of list) {
      length += items[items.push(isSmall(item) ? smallText(item) : yield* textOf(item)) - 1].length;
      if (length < LONGEST_PART) continue;
      yield `[${items.join()}]`;
      slices.push(count++);
      [items, length] = [[], 0];
    }
    if (slices.length === 0 && list.length <= LONGEST_INLINE_LIST) return `[${items.join()}]`;
    yield `[${items.join()}]`;
    const text = `{"$parts":[${[...slices, count++].join()}]}`;
    written.set(list, text);
    return text;
  }

  /** Yields the parts that a value needs, and returns the text that stands for it. */
  function* textOf(value: unknown): Generator<string, string> {
    if (isSmall(value)) return smallText(value);
    if (isNumbers(value)) return yield* numbersText(value);
    if (isLongList(value)) return `{"$list":${yield* numbersText(value)}}`;
    if (Array.isArray(value)) return yield* listText(value);
    const fields: string[] = [];
    for (const [key, item] of Object.entries(value as object))
      if (!isLeftOut(item)) fields.push(`${JSON.stringify(key)}:${yield* textOf(item)}`);
    return `{${fields.join()}}`;
  }

  yield yield* textOf(whole);
}

const isNumbers = (value: unknown): value is Numbers => value instanceof Float64Array || value instanceof Int32Array;

/** Unlike `every`, `findIndex` sees holes. */
const isLongList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > LONGEST_PLAIN_LIST && value.findIndex((item) => typeof item !== 'number') < 0;

const isPlainNumber = (value: unknown): boolean => Number.isFinite(value) && !Object.is(value, -0);

const isSmall = (value: unknown): boolean => roomAfter(value, LONGEST_INLINE_ARRAY + 1) >= 0;

/** Counts the values inside, and gives up once there is no room left. */
function roomAfter(value: unknown, room: number): number {
  room--;
  if (typeof value !== 'object' || value === null) return room;
  if (isNumbers(value)) return room - value.length;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let i = 0; i < items.length && room >= 0; i++) room = roomAfter(items[i], room);
  return room;
}

const smallText = (value: unknown): string => (isLeftOut(value) ? 'null' : JSON.stringify(jsonReady(value)));

/** Copies only what must change. A replacer would make `JSON.stringify` several times slower. */
function jsonReady(value: unknown): unknown {
  if (Object.is(value, -0)) return { $number: '-0' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { $number: String(value) };
  if (isNumbers(value)) return JSON.parse(encode(value));
  if (isLongList(value)) return { $list: jsonReady(new Float64Array(value)) };
  if (Array.isArray(value)) return value.every(isPlainNumber) ? value : value.map(jsonReady);
  if (!isRecord(value)) return value;
  let ready = value;
  for (const key in value) {
    const item = jsonReady(value[key]);
    if (item === value[key]) continue;
    if (ready === value) ready = { ...value };
    ready[key] = item;
  }
  return ready;
}

const isLeftOut = (value: unknown): boolean => value === undefined || typeof value === 'function';

/** The whole, from the text of each part in turn. */
export function joinParts(texts: Iterable<string>): unknown {
  const parts: unknown[] = [];
  // A list stays one list, or the next checkpoint would hold it several times.
  const lists = new Map<unknown, unknown[]>();
  const resolve = (item: Record<string, unknown>): unknown => {
    if (item.$list) return Array.from(revive(item.$list, resolve) as Float64Array);
    if (!Array.isArray(item.$parts)) return undefined;
    const slices = item.$parts.map((index: number) => parts[index]);
    if (!Array.isArray(slices[0])) return concatenated(slices as Numbers[]);
    if (!lists.has(slices[0])) lists.set(slices[0], slices.flat());
    return lists.get(slices[0]);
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
