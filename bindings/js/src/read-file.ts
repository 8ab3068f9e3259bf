import { readFileSync, statSync } from "node:fs";

/** Gives a referenced file's bytes, or the reason why not. */
export function readFile(path: string, mostBytes: number): Uint8Array | string {
  try {
    // Asked before opening, because opening a pipe or a device can block or have effects.
    const status = statSync(path);
    if (!status.isFile()) return "it is not a regular file";
    if (status.size > mostBytes) return `its ${status.size} bytes are over the limit of ${mostBytes}`;
    // Some of the kernel's files pass for regular, have no length and never end.
    return status.size === 0 ? new Uint8Array() : new Uint8Array(readFileSync(path));
  } catch (error) {
    return (error as Error).message;
  }
}
