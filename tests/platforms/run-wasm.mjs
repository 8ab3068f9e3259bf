// Prints the hashes of a plan's cases from WebAssembly: node run-wasm.mjs node|chromium FOLDER CORPUS
// FOLDER holds the plan and the build.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { inChromium } from "./chromium.mjs";

async function hashCases({ folder, cases }, read) {
  // The library reads files in the middle of a call, so the page cannot wait for `fetch`.
  read ??= (path) => {
    const request = new XMLHttpRequest();
    request.open("GET", path.split("/").map(encodeURIComponent).join("/"), false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    if (request.status !== 200) throw new Error(`${path} was not found`);
    const text = request.responseText;
    return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  };
  const { createGlue } = await import(`${folder}/glue.js`);
  const module = await WebAssembly.compile(read(`${folder}/glue_bg.wasm`));
  const start = async () => {
    const glue = createGlue();
    await glue({ module_or_path: module });
    return new glue.Hasher(read);
  };
  const lines = [];
  let hasher = await start();
  for (const line of cases) {
    try {
      lines.push(hasher.run(line));
    } catch (error) {
      lines.push(`${line.split("\t")[1]}\tcrashed: ${error}`);
      hasher = await start();
    }
  }
  return lines;
}

const [engine, folder, corpus] = process.argv.slice(2);
const input = {
  folder: resolve(folder),
  cases: readFileSync(resolve(folder, "plan"), "utf8").split("\n").filter(Boolean),
};
const lines = await (engine === "node"
  ? hashCases(input, readFileSync)
  : inChromium(hashCases, input, [".", folder, corpus]));
console.log(lines.join("\n"));
