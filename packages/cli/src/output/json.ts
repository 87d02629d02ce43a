import { isRecord } from '@skerry/islands';

const PIECE = 2 ** 18;

/** A result as JSON with one peak or run on each line, in pieces, since the whole may be too long for a string. */
export function* jsonLines(result: object): Generator<string> {
  let piece = '';
  for (const text of resultTexts(result)) {
    piece += text;
    if (piece.length < PIECE) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

const fieldsOf = (value: object): [string, unknown][] =>
  Object.entries(value).filter(([, item]) => item !== undefined && typeof item !== 'function');

function* resultTexts(result: object): Generator<string> {
  yield '{';
  for (const [i, [key, value]] of fieldsOf(result).entries()) {
    yield `${i > 0 ? ',' : ''}\n  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [k, item] of value.entries()) yield `${k > 0 ? ',' : '['}\n    ${JSON.stringify(item)}`;
      yield '\n  ]';
    } else {
      yield* jsonTexts(value);
    }
  }
  yield '\n}\n';
}

/** JSON on one line, a list of numbers at a time. A config's starting points alone may be too long for a string. */
function* jsonTexts(value: unknown): Generator<string> {
  if (Array.isArray(value) && value.some((item) => typeof item === 'object')) {
    for (const [i, item] of value.entries()) {
      yield i > 0 ? ',' : '[';
      yield* jsonTexts(item);
    }
    yield ']';
  } else if (isRecord(value) && !Array.isArray(value) && !('toJSON' in value)) {
    yield '{';
    for (const [i, [key, item]] of fieldsOf(value).entries()) {
      yield `${i > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* jsonTexts(item);
    }
    yield '}';
  } else {
    yield JSON.stringify(value) ?? 'null';
  }
}
