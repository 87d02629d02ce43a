import { isUtf8 } from 'node:buffer';
import { createReadStream, statSync } from 'node:fs';
import { LIMITS } from '../../common/limits.ts';
import { fromWindows1252 } from '../../common/windows-1252.ts';

const CHUNK = 2 ** 18;
const [LF, CR] = [10, 13];
const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
const tooLarge = (): Error => new Error(`it is too large; the limit is ${megabytes(LIMITS.tableBytes)}`);

/** The text of a table's file, a piece at a time. It can be gone through more than once, also if it is a pipe. */
export class TableText {
  /** Undefined for a pipe. What is appended to a file later is not read. */
  private readonly size: number | undefined;
  private readonly piped: Buffer[] = [];
  private pipe: AsyncIterator<Buffer> | undefined;

  constructor(private readonly path: string) {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > LIMITS.tableBytes) throw tooLarge();
    if (stats.isFile()) this.size = stats.size;
  }

  /** Each piece but the last ends with a line's end, which is always `\n`. `done` is the share that has been read. */
  async *pieces(): AsyncGenerator<{ text: string; done: number }> {
    let decode: Decoder | undefined;
    let [rest, bytes] = ['', 0];
    for await (const chunk of this.chunks()) {
      if ((bytes += chunk.length) > LIMITS.tableBytes) throw tooLarge();
      decode ??= decoderFor(chunk);
      const text = rest + decode(chunk);
      // A last \r may be half of a line's end.
      let end = text.length;
      while (text[end - 1] === '\r') end--;
      const cut = end === 0 ? 0 : Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1;
      checkLine((rest = text.slice(cut)).length);
      yield { text: tidied(text.slice(0, cut)), done: this.size ? bytes / this.size : 0 };
    }
    yield { text: tidied(rest + (decode?.() ?? '')).replace(/\cZ$/, ''), done: 1 };
  }

  private async *chunks(): AsyncGenerator<Buffer> {
    if (this.size === 0) return;
    if (this.size) {
      yield* createReadStream(this.path, { highWaterMark: CHUNK, end: this.size - 1 });
      return;
    }
    this.pipe ??= createReadStream(this.path)[Symbol.asyncIterator]();
    for (let i = 0; ; i++) {
      if (i === this.piped.length) {
        const next = await this.pipe.next();
        if (next.done) return;
        this.piped.push(next.value);
      }
      yield this.piped[i];
    }
  }
}

/** Without a chunk, it gives what it has held back. */
type Decoder = (chunk?: Buffer) => string;

function decoderFor([first, second, third]: Buffer): Decoder {
  const little = (first === 0xff && second === 0xfe) || second === 0;
  if (little || (first === 0xfe && second === 0xff) || first === 0) {
    const decoder = new TextDecoder(little ? 'utf-16le' : 'utf-16be');
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  }
  let skip = first === 0xef && second === 0xbb && third === 0xbf ? 3 : 0;
  let held: Buffer = Buffer.alloc(0);
  return (chunk) => {
    const bytes = chunk ? Buffer.concat([held, chunk.subarray(skip)]) : held;
    const cut = chunk ? Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR)) + 1 : bytes.length;
    skip = 0;
    checkLine((held = bytes.subarray(cut)).length);
    // A workbook may have no line's end for long.
    if (held.includes(0)) throw notText();
    return decodedLines(bytes.subarray(0, cut));
  };
}

/** A line that is not UTF-8 is in what Excel calls plain CSV. A log that Excel has saved may go on in UTF-8. */
function decodedLines(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const lines = bytes.toString('latin1').split(/(?<=[\r\n])/);
  return lines
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => (isUtf8(line) ? line.toString() : fromWindows1252(line)))
    .join('');
}

function checkLine(length: number): void {
  if (length > LIMITS.tableLineBytes) throw new Error(`it has a line of over ${megabytes(LIMITS.tableLineBytes)}`);
}

const notText = (): Error => new Error('it is not text. Save a workbook as CSV');

function tidied(text: string): string {
  if (text.includes('\0')) throw notText();
  return text.replace(/\r+\n?/g, '\n');
}
