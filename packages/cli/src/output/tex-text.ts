import { printable } from '../tables/table.ts';

/** Any text as ASCII that every LaTeX engine sets with its basic fonts. */

const SIGNS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '"': '\\texttt{"}',
  // After the end of a row, these two would be read as its options.
  '[': '{[}',
  '*': '{*}',
  // These would join their neighbours into other signs.
  '-': '-{}',
  "'": "'{}",
  '`': '{}`{}',
  '·': '$\\cdot$',
  '±': '$\\pm$',
  '×': '$\\times$',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '→': '$\\to$',
  '–': '--{}',
  '—': '---{}',
  '…': '\\ldots{}',
  '‘': '{}`{}',
  '’': "'{}",
  '“': '{}``{}',
  '”': "''{}",
  ...Object.fromEntries([...'&%$#_{}'].map((sign) => [sign, `\\${sign}`])),
  ...named('ßæÆøØłŁœŒ', 'ss ae AE o O l L oe OE', (name) => `\\${name}{}`),
  ...named(
    'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ',
    'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega ' +
      'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega',
    (name) => `$\\${name}$`,
  ),
};
const ACCENTS = named(
  '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
  '` \' ^ ~ = u . " r H v c',
  String,
);

function named(characters: string, names: string, write: (name: string) => string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name, i) => [characters[i], write(name)]));
}

/** A character that those fonts lack is written as its code point. */
function texCharacter(character: string): string {
  if (Object.hasOwn(SIGNS, character)) return SIGNS[character];
  if (/^[ -~]$/.test(character)) return character;
  const [letter, accent, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && Object.hasOwn(ACCENTS, accent) && more.length === 0)
    return `\\${ACCENTS[accent]}{${letter}}`;
  const plain = character.normalize('NFKC');
  if (plain !== character) return texText(plain);
  return `{\\tiny[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]}\\allowbreak{}`;
}

export function texText(text: string): string {
  return [...printable(text).normalize()].map(texCharacter).join('');
}
