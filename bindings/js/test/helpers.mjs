// scripts/test-js runs the tests in a folder where the tarball is installed.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

export const { ISOPIX_ROOT: root } = process.env;
export const { inChromium } = await import(`${root}/tests/platforms/chromium.mjs`);
export const { deepFiles } = await import(`${root}/tests/platforms/deep.mjs`);

export const svg = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">${content}</svg>`;
export const RED_SQUARE = svg('<rect width="9" height="9" fill="red"/>');

export function saved(name, content) {
  writeFileSync(name, content);
  return name;
}

/** The command's hash. It leaves its picture in out.png. */
export function commandHash(path, ...flags) {
  const words = ["render", path, "-o", "out.png", "--hash", "--no-system-fonts", "--backend", "cpu"];
  return execFileSync(process.env.ISOPIX_COMMAND, [...words, ...flags], { encoding: "utf8" }).slice(0, 32);
}

/** A flag of Node, for a call stack that the deepest label overflows. */
export const SMALL_STACK = "--stack-size=100";
