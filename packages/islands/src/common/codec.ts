import { isRecord } from './is-record.ts';

const IN_BROWSER = typeof Buffer === 'undefined';

/** JSON that also holds typed arrays and numbers that are not finite, exactly. */
export function encode(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'number') return Number.isFinite(item) ? item : { $number: String(item) };
    if (item instanceof Float64Array) return { $float64: base64Of(item) };
    return item instanceof Int32Array ? { $int32: base64Of(item) } : item;
  });
}

export function decode(text: string): unknown {
  return revive(JSON.parse(text));
}

/** Changes parsed JSON in place. `special` may give the value that an object stands for. */
export function revive(item: unknown, special?: (item: Record<string, unknown>) => unknown): unknown {
  if (Array.isArray(item)) {
    for (let i = 0; i < item.length; i++) if (typeof item[i] === 'object') item[i] = revive(item[i], special);
  } else if (isRecord(item)) {
    if (typeof item.$number === 'string') return Number(item.$number);
    if (typeof item.$float64 === 'string') return new Float64Array(bytesOf(item.$float64));
    if (typeof item.$int32 === 'string') return new Int32Array(bytesOf(item.$int32));
    const value = special?.(item);
    if (value !== undefined) return value;
    for (const key of Object.keys(item)) item[key] = revive(item[key], special);
  }
  return item;
}

function base64Of({ buffer, byteOffset, byteLength }: Float64Array | Int32Array): string {
  if (!IN_BROWSER) return Buffer.from(buffer, byteOffset, byteLength).toString('base64');
  return btoa(Array.from(new Uint8Array(buffer, byteOffset, byteLength), (byte) => String.fromCharCode(byte)).join(''));
}

/** A copy, since a small Buffer is an unaligned part of a shared pool. */
function bytesOf(base64: string): ArrayBuffer {
  if (IN_BROWSER) return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)).buffer;
  return new Uint8Array(Buffer.from(base64, 'base64')).buffer;
}
