import { Buffer } from "node:buffer";
import { once } from "node:events";
import { readFile as readWhole } from "node:fs/promises";
import { Worker } from "node:worker_threads";

import { type Drawn, type Job, TOO_DEEP } from "./engine.js";
import { IsopixError } from "./error.js";
import { readFile } from "./read-file.js";
import { packageFor } from "./render.js";
import type { Image as ImageOf, Init, Png, Render } from "./types.js";

export { IsopixError };
export type { Bytes, Limits, Options, WasmSource } from "./types.js";

/** `Buffer`, in a way that also compiles in a program without Node's types. */
type NodeBuffer = typeof globalThis extends { Buffer: { alloc(size: number): infer B extends Png } } ? B : Png;

/** A rendered picture, whose `png()` gives a `Buffer`. */
export type Image = ImageOf<NodeBuffer>;

/** The main thread's call stack is about 1 MB, which the deepest files within the limits overflow. */
async function renderOnLargeStack(module: WebAssembly.Module, job: Job): Promise<Drawn> {
  const settings = { workerData: { module, job }, execArgv: [], resourceLimits: { stackSizeMb: 64 } };
  let answer: Drawn | string;
  try {
    const worker = new Worker(new URL("./deep-worker.js", import.meta.url), settings);
    [answer] = (await once(worker, "message")) as [Drawn | string];
  } catch (cause) {
    // A bundle has no file for the worker.
    throw new IsopixError(TOO_DEEP, { cause });
  }
  if (typeof answer === "string") throw new IsopixError(answer);
  return answer;
}

function open(place: string | URL): Promise<Response | Uint8Array> {
  const text = String(place);
  if (/^(https?|data|blob):/.test(text)) return fetch(text);
  return readWhole(text.startsWith("file:") ? new URL(text) : text);
}

const inNode = packageFor({
  open,
  // Express and others send a plain `Uint8Array` as JSON.
  asFile: (png) => Buffer.from(png.buffer, png.byteOffset, png.byteLength),
  readFile,
  renderOnLargeStack,
});

/** Loads the WebAssembly now, from what you give. It is needed only if a bundler has moved the package. */
export const init: Init = inNode.init;

/** Renders an SVG, an SVGZ or a scene file, from its text or its bytes. Bad input rejects with an `IsopixError`. */
export const render: Render<NodeBuffer> = inNode.render;
