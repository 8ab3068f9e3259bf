// The package after a bundler has moved its code away from its WebAssembly.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { commandHash, deepFiles, inChromium, RED_SQUARE, root, saved, SMALL_STACK } from "./helpers.mjs";

const tool = createRequire(`${root}/bindings/js/package.json`);
const [esbuild, vite] = [tool("esbuild"), await import(tool.resolve("vite"))];

const WASM = resolve("node_modules/isopix/wasm/glue_bg.wasm");
const HASH = commandHash(saved("square.svg", RED_SQUARE));
const SQUARE = JSON.stringify(RED_SQUARE);

/** A module that sets `outcome` to the promise of a hash or an error's message. */
const program = (imports, start, source = SQUARE) => `
  import * as isopix from "isopix";
  ${imports}
  globalThis.outcome = Promise.resolve(${start})
    .then(() => isopix.render(${source}))
    .then((image) => image.hash, (error) => error.name + ": " + error.message);`;
const IMPORT_WASM = 'import wasm from "isopix/isopix.wasm";';

function bundle(outfile, contents, settings) {
  esbuild.buildSync({ stdin: { contents, resolveDir: "." }, outfile, bundle: true, logLevel: "error", ...settings });
  return resolve(outfile);
}

function inNode(path, ...flags) {
  const script = `await import(${JSON.stringify(path)}); process.stdout.write(await outcome);`;
  return execFileSync(process.execPath, [...flags, "--input-type=module", "--eval", script], { encoding: "utf8" });
}

async function outcomesOf(entries) {
  const outcomes = [];
  for (const entry of entries) outcomes.push(await import(entry).then(() => globalThis.outcome));
  return outcomes;
}

test("init takes a path, a URL, bytes, a response or a module", async () => {
  const { init, render } = await import("isopix");
  const [bytes, url] = [readFileSync(WASM), pathToFileURL(WASM)];
  const others = [bytes, new Uint8Array(bytes).buffer, new Response(bytes), WebAssembly.compile(bytes)];
  for (const wasm of [WASM, url, url.href, ...others, undefined]) {
    await init(wasm);
    assert.equal((await render(RED_SQUARE)).hash, HASH);
  }
  for (const [wasm, message] of [
    ["absent.wasm", /ENOENT.*absent\.wasm/],
    [bytes.subarray(1), /magic word/],
    [new Response("", { status: 404 }), /answered 404/],
    [7, /must be a URL, bytes/],
  ]) {
    await assert.rejects(init(wasm), { name: "IsopixError", message });
    assert.equal((await render(RED_SQUARE)).hash, HASH);
  }
});

test("esbuild bundles it for Node", () => {
  const node = { platform: "node", target: "node20", loader: { ".wasm": "binary" } };
  for (const [format, name] of [["esm", "node.mjs"], ["cjs", "node.cjs"]]) {
    const outcome = (...parts) => inNode(bundle(`out/${name}`, program(...parts), { ...node, format }));
    assert.equal(outcome(IMPORT_WASM, "isopix.init(wasm)"), HASH);
    assert.match(outcome("", ""), /^IsopixError: .*to init\(\) first/);
  }
  const deep = program(IMPORT_WASM, "isopix.init(wasm)", JSON.stringify(deepFiles["label-blocks"]));
  const bundled = bundle("out/deep.mjs", deep, { ...node, format: "esm" });
  assert.match(inNode(bundled, SMALL_STACK), /^IsopixError: .*too deeply/);
});

test("esbuild bundles it for a browser", async () => {
  const handed = program(IMPORT_WASM, "isopix.init(wasm)");
  const entries = [
    bundle("out/url.js", handed, { format: "esm", loader: { ".wasm": "file" }, publicPath: resolve("out") }),
    bundle("out/bytes.js", handed, { format: "iife", loader: { ".wasm": "binary" }, minify: true }),
    bundle("out/lost.js", program("", ""), { format: "esm" }),
  ];
  const [fromUrl, fromBytes, lost] = await inChromium(outcomesOf, entries, ["out"]);
  assert.deepEqual([fromUrl, fromBytes], [HASH, HASH]);
  assert.match(lost, /^IsopixError: .*answered 404.*to init\(\) first/);
});

test("Vite serves it in development, and builds it", async () => {
  mkdirSync("app");
  saved("app/handed.js", program('import wasm from "isopix/isopix.wasm?url";', "isopix.init(wasm)"));
  saved("app/plain.js", program("", ""));
  saved("index.html", '<script type="module" src="/app/handed.js"></script>');
  const settings = { configFile: false, logLevel: "error" };

  const server = await vite.createServer({ ...settings, server: { host: "127.0.0.1", port: 0, hmr: false } });
  try {
    const [address] = (await server.listen()).resolvedUrls.local;
    // The page is on another port, so the URLs of assets need their host.
    server.config.server.origin = new URL(address).origin;
    assert.deepEqual(await inChromium(outcomesOf, [`${address}app/handed.js`], []), [HASH]);
  } finally {
    await server.close();
  }

  const rollupOptions = { input: ["app/handed.js", "app/plain.js"], output: { entryFileNames: "[name].js" } };
  await vite.build({ ...settings, base: "./", build: { outDir: "built", rollupOptions } });
  for (const name of ["handed", "plain"]) {
    assert.deepEqual(await inChromium(outcomesOf, [resolve(`built/${name}.js`)], ["built"]), [HASH]);
  }
});
