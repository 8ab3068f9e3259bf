import { once } from "node:events";
import { readFile as readWhole } from "node:fs/promises";
import { Worker } from "node:worker_threads";

import type { Drawn, Job } from "./engine.js";
import { IsopixError } from "./error.js";
import { readFile } from "./read-file.js";
import { renderWith, WASM_URL } from "./render.js";
import type { Render } from "./types.js";

export { IsopixError };
export type { Bytes, Image, Limits, Options } from "./types.js";

/** The main thread's call stack is about 1 MB, which the deepest files within the limits overflow. */
async function renderOnLargeStack(module: WebAssembly.Module, job: Job): Promise<Drawn> {
  const settings = { workerData: { module, job }, execArgv: [], resourceLimits: { stackSizeMb: 64 } };
  const worker = new Worker(new URL("./deep-worker.js", import.meta.url), settings);
  const [answer] = (await once(worker, "message")) as [Drawn | string];
  if (typeof answer === "string") throw new IsopixError(answer);
  return answer;
}

export const render: Render = renderWith({
  compile: async () => WebAssembly.compile(await readWhole(WASM_URL)),
  readFile,
  renderOnLargeStack,
});
