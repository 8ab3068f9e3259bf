// Renders one file on a thread of Node's, and posts the image or the error's message.

import { parentPort, workerData } from "node:worker_threads";

import { Engines, type Job } from "./engine.js";
import { readFile } from "./read-file.js";

const { module, job } = workerData as { module: WebAssembly.Module; job: Job };
const engines = await Engines.start(module, readFile);
try {
  parentPort?.postMessage(engines.render(job));
} catch (error) {
  parentPort?.postMessage((error as Error).message);
}
