// Races the package against @resvg/resvg-wasm, from SVG bytes to PNG bytes, and prints a table.
//
//   scripts/build-js && node bindings/js/bench/race.mjs SHARED
//
// SHARED is the folder that holds `corpus` and `tools`. A file counts only if the peer draws it rightly,
// by the measure of tools/svg_exports.py, which needs Python with NumPy and Pillow.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { render } from "isopix";

/** @typedef {{ group: string, path: string, svg: Buffer, width: number, fonts: Buffer[] }} Case */

const ROUNDS = 3;
const CHART_WIDTH = 1600;
const FAMILIES = {
  serifFamily: "Liberation Serif",
  sansSerifFamily: "Liberation Sans",
  cursiveFamily: "Liberation Sans",
  fantasyFamily: "Liberation Sans",
  monospaceFamily: "Liberation Mono",
};
const JUDGE = `import sys, PIL.Image, svg_exports
for line in sys.stdin: print(svg_exports.alike(*map(PIL.Image.open, line.rstrip("\\n").split("\\t"))))`;

const shared = process.argv[2] ?? "../shared";
const scratch = mkdtempSync(join(tmpdir(), "isopix-race-"));

/** @type {(folder: string, pattern: RegExp) => string[]} */
const find = (folder, pattern) =>
  readdirSync(join(shared, "corpus", folder), { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => join(shared, "corpus", folder, name))
    .sort();

/** @type {(item: Case, more?: import("isopix").Options) => Promise<Uint8Array>} */
const withIsopix = async ({ svg, width, fonts }, more) =>
  (await render(svg, { width, fonts, ...FAMILIES, ...more })).png();

/** @type {(item: Case) => Promise<Uint8Array>} */
async function withPeer({ svg, width, fonts }) {
  const font = { fontBuffers: fonts, defaultFontFamily: FAMILIES.serifFamily, ...FAMILIES };
  const tree = new Resvg(svg, { fitTo: { mode: "width", value: width }, font });
  const image = tree.render();
  const png = image.asPng();
  [image, tree].forEach((owner) => owner.free());
  return png;
}

/** @type {(group: string, path: string, width: number, fonts: Buffer[]) => Case} */
function makeCase(group, path, width, fonts) {
  const svg = readFileSync(path);
  // Both copy their fonts on every call, which a user would spare a file without text.
  return { group, path, svg, width, fonts: /<(\w+:)?(text|foreignObject)/.test(svg.toString()) ? fonts : [] };
}

/** @type {(path: string) => string} */
const pictureOf = (path) => path.replace(/\.svg$/, ".png");

/**
 * The exports come with Chromium's pictures. The charts have none, so ours in `ssaa16` stands in.
 * @type {(cases: Case[]) => Promise<Case[]>}
 */
async function drawnRightlyByPeer(cases) {
  const drawn = [];
  for (const [index, item] of cases.entries()) {
    const [actual, ours] = [join(scratch, `${index}.png`), join(scratch, `${index}-ours.png`)];
    const png = await withPeer(item).catch((error) => console.error(`${item.path}: ${error}`));
    if (!png) continue;
    writeFileSync(actual, png);
    if (item.group === "charts") writeFileSync(ours, await withIsopix(item, { antialias: "ssaa16" }));
    drawn.push({ item, line: `${actual}\t${item.group === "charts" ? ours : pictureOf(item.path)}\n` });
  }
  const verdicts = execFileSync(process.env.PYTHON ?? "python3", ["-B", "-c", JUDGE], {
    input: drawn.map(({ line }) => line).join(""),
    env: { ...process.env, PYTHONPATH: join(shared, "tools") },
    encoding: "utf8",
  }).split("\n");
  return drawn.filter((_, index) => verdicts[index] === "True").map(({ item }) => item);
}

/**
 * The peer's best time over ours. They take turns.
 * @type {(item: Case) => Promise<number>}
 */
async function race(item) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, convert] of [withIsopix, withPeer].entries()) {
      const start = performance.now();
      await convert(item);
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  console.error(`${item.path}: isopix ${best[0].toFixed(2)} ms, peer ${best[1].toFixed(2)} ms`);
  return best[1] / best[0];
}

await initWasm(readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"))));
const fonts = find("svg-exports/fonts", /\.(ttf|otf)$/).map((path) => readFileSync(path));
const cases = [
  ...find("charts", /\.svg$/).map((path) => makeCase("charts", path, CHART_WIDTH, fonts)),
  ...find("svg-exports/tests", /\.svg$/)
    .filter((path) => existsSync(pictureOf(path)))
    .map((path) => makeCase("exports", path, readFileSync(pictureOf(path)).readUInt32BE(16), fonts)),
];
const counted = await drawnRightlyByPeer(cases).finally(() => rmSync(scratch, { recursive: true }));
// The engine optimises code once it has run. The peer's has by now.
for (const item of counted) await withIsopix(item);

const rows = [
  "| Files that the peer draws rightly | Speed over the peer's | Files under 2× |",
  "|---|---|--:|",
];
for (const group of ["charts", "exports"]) {
  const ratios = [];
  for (const item of counted.filter((item) => item.group === group)) ratios.push(await race(item));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const [typical, least, most] = [mean, Math.min(...ratios), Math.max(...ratios)].map(
    (ratio) => `${ratio.toFixed(1)}×`,
  );
  const total = cases.filter((item) => item.group === group).length;
  rows.push(
    `| ${ratios.length} of ${total} ${group} | ${typical}, from ${least} to ${most} | ${ratios.filter((ratio) => ratio < 2).length} |`,
  );
}
console.log(rows.join("\n"));
