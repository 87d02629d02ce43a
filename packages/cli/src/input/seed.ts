const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

const significant = (number: string): string => /[1-9](\d*[1-9])?/.exec(number.replace(/e.*|\./gi, ''))?.[0] ?? '';

/**
 * The seed that an unquoted number in a file stands for. Programs write one number in several ways, so 1.0 and 1e3 are
 * the library's 1 and 1000. What JSON cannot write (007, 0x1f) or a double cannot hold is text, as it is in a flag.
 */
export function seedOf(source: string): string {
  if (!JSON_NUMBER.test(source)) return source;
  const whole = /^(-?[1-9]\d*)(\.0+)?$/.exec(source);
  if (whole) return whole[1];
  const shortest = String(Number(source));
  return significant(shortest) === significant(source) ? shortest : source;
}
