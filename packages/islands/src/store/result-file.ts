import { readFileSync } from 'node:fs';
import { InputError, messageOf } from '../common/errors.ts';
import { isRecord } from '../common/is-record.ts';
import { FORMAT_VERSION } from '../common/result-types.ts';
import { refuseNewerFormat } from './checkpoint-file.ts';

/** The whole of a result's peaks, or of a study's runs. */
export interface StoredList {
  count: number;
  json: Uint8Array | string;
}

export interface ResultFile {
  kind: 'run' | 'study' | 'paper';
  result: Record<string, unknown>;
  /** Only if the result holds no more than the start of this list. */
  list?: StoredList;
}

const NEWLINE = 10;

/** @param most A longer list of peaks or runs may be cut to this length, which spares parsing the rest. */
export function readResultFile(path: string, most = Infinity): ResultFile {
  let result: unknown;
  let list: StoredList | undefined;
  try {
    const bytes = readFileSync(path);
    const cut = most < Infinity ? cutList(bytes, most) : undefined;
    list = cut?.list;
    result = JSON.parse(cut?.text ?? bytes.toString());
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}.`);
  }
  if (isRecord(result) && result.formatVersion !== undefined) {
    refuseNewerFormat(result.formatVersion, FORMAT_VERSION, path);
    const kind = 'table1' in result ? 'paper' : 'summary' in result ? 'study' : 'peaks' in result && 'run';
    // Older results have none.
    result.warnings ??= [];
    if (kind) return { kind, result, list };
  }
  throw new InputError(`${path} is not a result of Skerry.`);
}

/** Skerry writes each peak or run on a line of its own. Undefined for a short list, or for a file laid out otherwise. */
function cutList(bytes: Buffer, most: number): { text: string; list: StoredList } | undefined {
  const key = /\n {2}"(peaks|runs)": \[(?=\n {4}\{")/.exec(bytes.toString('latin1', 0, 2 ** 22));
  if (!key) return undefined;
  const open = key.index + key[0].length - 1;
  let [count, cutAt, end] = [0, 0, open + 1];
  do {
    end = bytes.indexOf(NEWLINE, end + 1);
    if (end < 0) return undefined;
    if (++count === most) cutAt = end - 1;
  } while (bytes[end - 1] === ','.charCodeAt(0));
  const close = '\n  ]';
  if (count <= most || bytes.toString('latin1', end, end + close.length) !== close) return undefined;
  return {
    text: bytes.toString('utf8', 0, cutAt) + bytes.toString('utf8', end),
    list: { count, json: bytes.subarray(open, end + close.length) },
  };
}
