/** A result as JSON with one peak or run on each line, in pieces small enough to write one at a time. */
export function* jsonLines(result: object): Generator<string> {
  const entries = Object.entries(result).filter(([, value]) => value !== undefined);
  yield '{\n';
  for (const [i, [key, value]] of entries.entries()) {
    yield `  ${JSON.stringify(key)}: `;
    if (Array.isArray(value) && value.length > 0) {
      for (let from = 0; from < value.length; from += 1000) {
        yield (
          (from === 0 ? '[' : ',') +
          value
            .slice(from, from + 1000)
            .map((item) => `\n    ${JSON.stringify(item)}`)
            .join(',')
        );
      }
      yield '\n  ]';
    } else {
      yield JSON.stringify(value);
    }
    yield i < entries.length - 1 ? ',\n' : '\n';
  }
  yield '}\n';
}
