// From what a user hands over, or the package's own file, to a compiled module.

import { isA, view } from "./bytes.js";
import { IsopixError } from "./error.js";
import type { WasmSource } from "./types.js";

/** Gives what is at a URL or a path. */
export type Open = (place: string | URL) => Promise<Response | Uint8Array>;

/** It is not a constant, because in some bundles there is no `import.meta.url`, and then it throws. */
export function ownWasm(): URL {
  return new URL("../wasm/glue_bg.wasm", import.meta.url);
}

export async function compile(source: WasmSource, open: Open): Promise<WebAssembly.Module> {
  if (isA("WebAssembly.Module", source)) return source;
  const isPlace = typeof source === "string" || isA("URL", source);
  const content = isPlace ? await open(source as string | URL) : view(source);
  if (content instanceof Uint8Array) return WebAssembly.compile(content as Uint8Array<ArrayBuffer>);
  if (!isA("Response", content)) throw new IsopixError("it must be a URL, bytes, a response or a module");
  return compileResponse(content as Response);
}

async function compileResponse(response: Response): Promise<WebAssembly.Module> {
  if (!response.ok) throw new IsopixError(`the server answered ${response.status} for ${response.url}`);
  // Streaming is faster, but not every server sends the type that it needs.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}
