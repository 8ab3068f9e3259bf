// Prints the cases of scripts/check-platforms: node plan.mjs FOLDER CORPUS STRIDE
//
// Generated files are written to FOLDER. Of the generated cases and the corpus, one in STRIDE is taken.
// A line is `scene SEED`, or `file PATH LONGEST_SIDE FONT...`, with tabs between its parts.

import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

import { deepFiles } from "./deep.mjs";
import { mathsFiles } from "./maths.mjs";

const SCENES = 4000;
const MATHS_SEEDS = 40;

const [folder, corpus, stride] = process.argv.slice(2);
const sample = (items) => items.filter((_, index) => index % Number(stride) === 0);
const seeds = (count) => sample([...Array(count).keys()]);
const find = (root, pattern) =>
  existsSync(root)
    ? readdirSync(root, { recursive: true })
        .filter((name) => pattern.test(name))
        .sort()
        .map((name) => resolve(root, name))
    : [];

function printFiles(paths, side, fontsFolder) {
  const fonts = fontsFolder ? find(fontsFolder, /\.(ttf|otf|ttc)$/) : [];
  paths.forEach((path) => console.log(["file", path, side, fonts.join("\t")].join("\t")));
}

function write([name, text]) {
  const path = resolve(folder, `${name}.svg`);
  writeFileSync(path, text);
  return path;
}

seeds(SCENES).forEach((seed) => console.log(`scene\t${seed}`));
printFiles(find("examples", /\.(svg|json)$/), 400);
printFiles(find("tests/svg/browser", /\.svg$/), 120, "tests/svg/fonts");
printFiles(seeds(MATHS_SEEDS).flatMap(mathsFiles).map(write), 256);
printFiles(
  Object.entries(deepFiles).map(([name, text]) => write([`deep-${name}`, text])),
  8,
);
for (const set of ["artwork", "charts", "scenes", "svg-exports", "svg-suite"]) {
  printFiles(sample(find(join(corpus, set), /\.svgz?$/)), 200, join(corpus, set, "fonts"));
}
