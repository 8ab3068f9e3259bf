/** Any kind of bytes as a `Uint8Array`, even from another realm. Other values stay, to be refused by name. */
export function view(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isA("ArrayBuffer", value) ? new Uint8Array(value as ArrayBuffer) : value;
}

/** As `instanceof`, for values of any realm. */
export function isA(type: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${type}]`;
}
