import { IsopixError } from "./error.js";
import { renderWith, WASM_URL } from "./render.js";
import type { Render } from "./types.js";

export { IsopixError };
export type { Bytes, Image, Limits, Options } from "./types.js";

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch(WASM_URL);
  if (!response.ok)
    throw new IsopixError(`${WASM_URL.href} was not loaded: the server answered ${response.status}`);
  // Streaming is faster, but not every server sends the type that it needs.
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Renders an SVG, an SVGZ or a scene file, from its text or its bytes. Bad input rejects with an `IsopixError`. */
export const render: Render = renderWith({ compile: download });
