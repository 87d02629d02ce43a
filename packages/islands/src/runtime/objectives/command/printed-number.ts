const DECIMAL = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:[edqf]([-+]?\d+))?$/i;
/** Fortran drops the letter from an exponent of three digits. */
const BARE_EXPONENT = /^([-+]?\d*\.\d+)([-+]\d{3})$/;
const NOT_A_NUMBER = /^[-+]?(?:[qs]?nan(?:32|\(\w*\))?|na|1\.#(?:ind|[qs]nan)0*)$/i;
const INFINITE = /^([-+]?)(?:inf(?:inity|32)?|1\.#inf0*)$/i;

/** Reads a number as C, Fortran, Python, R or Julia print it. Undefined if the line is anything else. */
export function parsePrintedNumber(line: string): number | undefined {
  const text = line.trim();
  if (text.length > 2000) return undefined;
  const decimal = DECIMAL.exec(text) ?? BARE_EXPONENT.exec(text);
  if (decimal) return Number(`${decimal[1]}e${decimal.at(2) ?? 0}`);
  if (NOT_A_NUMBER.test(text)) return NaN;
  const infinite = INFINITE.exec(text);
  return infinite ? (infinite[1] === '-' ? -Infinity : Infinity) : undefined;
}
