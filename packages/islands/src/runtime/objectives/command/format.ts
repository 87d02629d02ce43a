/** Python's format specifications, such as `14.6E`. JavaScript's `toFixed` and d3-format round halves otherwise. */

const SPECIFICATION =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<z>z)?(?<alternate>#)?(?<zero>0)?(?<width>\d{1,3})?(?:\.(?<precision>\d{1,3}))?(?<type>[deEfFgGs%])?$/u;

export type Format = Partial<
  Record<'fill' | 'align' | 'sign' | 'z' | 'alternate' | 'zero' | 'width' | 'precision' | 'type', string>
>;

export function parseFormat(text: string): Format | undefined {
  return text === '' ? undefined : SPECIFICATION.exec(text)?.groups;
}

/** Why a format does not suit a kind of value, if it does not. */
export function misfit(format: Format, kind: 'word' | 'whole' | 'real'): string | undefined {
  const { type, sign, align, precision } = format;
  if (kind === 'word')
    return (type ?? 's') !== 's' || sign || align === '=' ? 'is a word, so it takes a format such as <12s' : undefined;
  if (type === 's') return 'is a number, not a word';
  if (type === 'd' && kind === 'real') return 'is not always whole. Write .0f to round it, or make it an integer';
  if (precision !== undefined && (type ?? 'd') === 'd') return 'needs one of e, f and g after its precision';
  return undefined;
}

export function formatWord(word: string, format: Format): string {
  return padded('', [...word].slice(0, Number(format.precision ?? Infinity)).join(''), format, '<');
}

/** @param plain The number's text without a format. */
export function formatNumber(value: number, plain: string, format: Format): string {
  const body = digitsOf(Math.abs(value), format) ?? plain.replace(/^[-+]/, '');
  const negative = value < 0 && !(format.z && !/[1-9]/.test(body));
  const sign = negative ? '-' : (format.sign?.replace('-', '') ?? '');
  return padded(sign, body, format, format.zero ? '=' : '>');
}

function digitsOf(size: number, { type, alternate, ...format }: Format): string | undefined {
  const precision = Number(format.precision ?? 6);
  const point = (digits: string, decimals: number): string => {
    const whole = digits.padStart(decimals + 1, '0');
    const cut = whole.length - decimals;
    return whole.slice(0, cut) + (decimals > 0 || alternate ? '.' : '') + whole.slice(cut);
  };
  const fixed = (value: number, decimals: number): string => point(rounded(value, decimals), decimals);
  const tail = (exponent: number): string =>
    `${type === 'E' || type === 'G' ? 'E' : 'e'}${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  switch (type) {
    case 'd':
      return rounded(size, 0);
    case 'f':
    case 'F':
      return fixed(size, precision);
    case '%':
      return `${fixed(Math.min(100 * size, Number.MAX_VALUE), precision)}%`;
    case 'e':
    case 'E': {
      const exponent = exponentOf(size, precision);
      return point(rounded(size, precision - exponent), precision) + tail(exponent);
    }
    case 'g':
    case 'G': {
      const decimals = Math.max(precision, 1) - 1;
      const exponent = exponentOf(size, decimals);
      const trimmed = (text: string): string => (alternate || !text.includes('.') ? text : text.replace(/\.?0*$/, ''));
      if (exponent >= -4 && exponent <= decimals) return trimmed(fixed(size, decimals - exponent));
      return trimmed(point(rounded(size, decimals - exponent), decimals)) + tail(exponent);
    }
    default:
      return undefined;
  }
}

/** The power of ten of a number, once it is rounded to so many digits after its first. */
function exponentOf(size: number, decimals: number): number {
  if (size === 0) return 0;
  // The shortest digits of a number just under a power of ten may be that power's.
  let exponent = Number(size.toExponential().split('e')[1]) - 1;
  while (rounded(size, decimals - exponent).length > decimals + 1) exponent++;
  return exponent;
}

/** The digits of a number times ten to the `power`, exactly rounded, with halves going to the even side. */
function rounded(size: number, power: number): string {
  let below = 1n;
  for (; !Number.isInteger(size); size *= 2) below *= 2n;
  const ten = BigInt(`1${'0'.repeat(Math.abs(power))}`);
  const above = BigInt(size) * (power > 0 ? ten : 1n);
  if (power < 0) below *= ten;
  const [floor, twice] = [above / below, 2n * (above % below)];
  return String(twice > below || (twice === below && floor % 2n === 1n) ? floor + 1n : floor);
}

function padded(sign: string, body: string, format: Format, usual: string): string {
  const { fill = format.zero ?? ' ', align = usual, width = 0 } = format;
  const room = Math.max(0, Number(width) - sign.length - [...body].length);
  if (align === '=') return sign + fill.repeat(room) + body;
  const left = align === '<' ? 0 : align === '^' ? Math.floor(room / 2) : room;
  return fill.repeat(left) + sign + body + fill.repeat(room - left);
}
