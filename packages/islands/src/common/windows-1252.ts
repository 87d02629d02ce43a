/** The bytes 0x80 to 0x9F, where it differs from Latin-1. Node 20's `TextDecoder` takes them for control characters. */
const UPPER = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function fromWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => UPPER[char.charCodeAt(0) - 0x80]);
}

/** Gives back the bytes that were decoded. A character that the encoding lacks becomes `?`. */
export function toWindows1252(text: string): Buffer {
  const narrow = (char: string): string =>
    UPPER.includes(char) ? String.fromCharCode(0x80 + UPPER.indexOf(char)) : '?';
  return Buffer.from(text.replace(/[\u{100}-\u{10ffff}]/gu, narrow), 'latin1');
}
