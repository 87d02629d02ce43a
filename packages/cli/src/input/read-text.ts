import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf, InputError, LIMITS, messageOf } from '@skerry/islands';

/** A text file as people save it: UTF-8 or UTF-16, with or without a byte order mark, with any line ends. */
export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

function decodeText(bytes: Uint8Array, path: string): string {
  const [first, second] = bytes;
  const encoding =
    (first === 0xff && second === 0xfe) || second === 0
      ? 'utf-16le'
      : (first === 0xfe && second === 0xff) || first === 0
        ? 'utf-16be'
        : 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${path} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  }
  if (text.includes('\0'))
    throw new InputError(`${path} holds NUL bytes, so it is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, '\n').normalize();
}

/** Reads no further than the limit, since a pipe has no size to ask for. */
function readBytes(path: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(LIMITS.fileBytes + 1);
  let length = 0;
  try {
    const file = openSync(path, 'r');
    try {
      for (let read = 1; read > 0 && length < buffer.length; length += read)
        read = readSync(file, buffer, length, buffer.length - length, null);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
    throw new InputError(`Cannot read the config file ${path}: ${reasons[String(codeOf(error))] ?? messageOf(error)}.`);
  }
  if (length > LIMITS.fileBytes)
    throw new InputError(`${path} is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the limit for a config file.`);
  return buffer.subarray(0, length);
}
