/** Text and numbers in plain arrays of bytes. */

/** Bytes made into text at a time: the arguments of one call. */
const AT_ONCE = 2 ** 13;

/** Up to here, to add letters one by one is quicker than any call. */
const SHORT = 12;

const LENIENT = new TextDecoder('utf-8', { ignoreBOM: true });

/** Each byte as one letter. No `TextDecoder` does that: its "latin1" is Windows-1252. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  end = Math.min(end, bytes.length);
  let text = '';
  if (end - start <= SHORT) for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  else
    for (let at = start; at < end; at += AT_ONCE)
      text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + AT_ONCE)));
  return text;
}

/** The reverse of `latin1`. */
export function latin1Bytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const utf8 = (bytes: Uint8Array, start?: number, end?: number): string =>
  LENIENT.decode(bytes.subarray(start, end));

export const utf8Bytes = (text: string): Uint8Array => new TextEncoder().encode(text);

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** Memory that other threads get without a copy. Most pages have none such, and no threads that would need it. */
export const sharedMemory = (bytes: number): ArrayBufferLike =>
  typeof SharedArrayBuffer === 'undefined' ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes);
