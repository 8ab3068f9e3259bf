// The package as Node and a page without a bundler import it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";

import { IsopixError, render } from "isopix";

import { commandHash, deepFiles, inChromium, RED_SQUARE, root, saved, SMALL_STACK, svg } from "./helpers.mjs";

const HARBOUR = `${root}/examples/harbour.svg`;
const FONTS = ["blocks.ttf", "narrow-400.ttf"].map((name) => `${root}/tests/svg/fonts/${name}`);
const examples = readdirSync(`${root}/examples`)
  .filter((name) => /\.(svg|json)$/.test(name))
  .map((name) => `${root}/examples/${name}`);
const firstPixel = (image) => [...image.pixels.subarray(0, 4)];

async function assertRefused(source, options, message) {
  await assert.rejects(render(source, options), (error) => {
    assert.ok(error instanceof IsopixError, error);
    assert.match(error.message, message);
    return true;
  });
  assert.deepEqual(firstPixel(await render(RED_SQUARE)), [255, 0, 0, 255]);
}

test("the examples have the command's hashes and its PNG files", async () => {
  assert.ok(examples.length >= 5);
  for (const path of examples) {
    const image = await render(readFileSync(path));
    assert.equal(image.hash, commandHash(path), path);
    assert.deepEqual([image.warnings, image.pixels.length], [[], image.width * image.height * 4]);
    assert.ok(readFileSync("out.png").equals(image.png()), path);
  }
});

test("each option means what its flag does", async () => {
  const text = (family) => `<text y="9" font-family="${family}">AB</text>`;
  const settings = svg(
    `<rect width="0.1in" height="3" fill="light-dark(red, blue)"/><circle r="7" systemLanguage="fi"/>`,
  );
  const cases = [
    [HARBOUR, { width: 300 }, "--width 300"],
    [HARBOUR, { height: 90 }, "--height 90"],
    [HARBOUR, { width: 90, height: 200 }, "--width 90 --height 200"],
    [HARBOUR, { width: 90, height: 200, keepAspectRatio: true }, "--width 90 --height 200 -a"],
    [
      HARBOUR,
      { zoom: 3, region: [500, 600, 70, 80], antialias: "area" },
      "--zoom 3 --region 500,600,70,80 --aa area",
    ],
    [HARBOUR, { zoom: 0.1, filter: "cone", linearLight: true }, "--zoom 0.1 --filter cone --linear-light"],
    [saved("settings.svg", settings), { background: "#0f08", dpi: 150 }, "--background #0f08 --dpi 150"],
    ["settings.svg", { colorScheme: "dark", languages: ["fi"] }, "--color-scheme dark --languages fi"],
    [
      "settings.svg",
      { stylesheet: "rect { stroke: gold }" },
      `--stylesheet ${saved("a.css", "rect { stroke: gold }")}`,
    ],
    [
      saved("parts.svg", svg('<circle cx="9" cy="4" r="3" id="a"/><rect x="2" width="2" height="2"/>')),
      { exportId: "a" },
      "--export-id a",
    ],
    ["parts.svg", { exportId: "a", exportAreaPage: true }, "--export-id a --export-area-page"],
    ...["serif", "sans-serif", "cursive", "fantasy", "monospace"].map((generic) => [
      saved(`${generic}.svg`, svg(text(generic))),
      {
        fonts: FONTS.map((path) => readFileSync(path)),
        fontSize: 7,
        [`${generic.replace("-s", "S")}Family`]: "Blocks",
      },
      `--font-size 7 --${generic}-family Blocks`,
    ]),
  ];
  for (const [path, options, flags] of cases) {
    const image = await render(readFileSync(path), options);
    assert.equal(
      image.hash,
      commandHash(path, ...flags.split(" "), ...FONTS.flatMap((font) => ["--font-file", font])),
      flags,
    );
    assert.ok(readFileSync("out.png").equals(image.png()), flags);
  }
});

test("the source is text, or bytes of any kind", async () => {
  const { hash } = await render(RED_SQUARE);
  const bytes = new TextEncoder().encode(`??${RED_SQUARE}`);
  const foreign = runInNewContext("Uint8Array.from(bytes).buffer", { bytes: bytes.subarray(2) });
  for (const source of [bytes.subarray(2), new DataView(bytes.buffer, 2), foreign, gzipSync(RED_SQUARE)]) {
    assert.equal((await render(source)).hash, hash);
  }
  const declared = `<?xml version="1.0" encoding="ISO-8859-1"?>${svg('<image width="1" height="1" href="é.png"/>')}`;
  assert.match((await render(declared)).warnings[0], /"é.png"/);
});

test("pixels have straight alpha, and outlive later calls", async () => {
  const image = await render(svg('<rect width="9" height="9" fill="red" opacity="0.2"/>'));
  const png = image.png();
  await render(RED_SQUARE, { width: 2000 });
  assert.deepEqual([firstPixel(image), image.png()], [[255, 0, 0, 51], png]);
  structuredClone(image.pixels, { transfer: [image.pixels.buffer] });
  assert.throws(image.png, /transferred/);
});

test("png() gives a Buffer, which is what servers send as bytes", async () => {
  const png = (await render(RED_SQUARE)).png();
  assert.ok(Buffer.isBuffer(png));
  assert.deepEqual([png.toString("latin1", 1, 4), png.buffer.byteLength], ["PNG", png.length]);
});

test("the tarball names the licences of what is linked, and has their notices", () => {
  const { license } = JSON.parse(readFileSync("node_modules/isopix/package.json"));
  const notices = readFileSync("node_modules/isopix/THIRD-PARTY-NOTICES", "utf8");
  assert.match(license, /BSD-3-Clause.*MPL-2\.0.*Zlib/);
  assert.match(notices, /^cssparser .*MPL-2\.0/m);
  assert.match(notices, /Mozilla Public License Version 2\.0/);
});

test("a referenced file is read only when it is given or asked for", async () => {
  const png = (await render(RED_SQUARE)).png();
  saved("a b.png", png);
  const source = (href) => svg(`<image width="20" height="10" href="${href}"/>`);
  assert.match((await render(source("a b.png"))).warnings[0], /turned off/);
  for (const [href, options] of [
    ["x.png", { files: { "x.png": png } }],
    ["x.png", { files: new Map([["x.png", png.buffer]]) }],
    ["a%20b.png", { referencedFiles: true }],
    ["../a b.png", { referencedFiles: true, resourcesDir: "node_modules" }],
  ]) {
    assert.deepEqual(firstPixel(await render(source(href), { ...options, strict: true })), [255, 0, 0, 255]);
  }
  await assertRefused(
    source("absent.png"),
    { referencedFiles: true, strict: true },
    /"absent.png" was not read: ENOENT/,
  );
  await assertRefused(source("node_modules"), { referencedFiles: true, strict: true }, /not a regular file/);
});

test("an SVG glyph reads no file", async () => {
  saved("outside.png", (await render(RED_SQUARE)).png());
  for (const referencedFiles of [false, true]) {
    const image = await render(readFileSync(`${root}/tests/svg/fonts/outside-glyph.svg`), { referencedFiles });
    assert.ok(image.pixels.every((byte) => byte === 0));
    assert.match(image.warnings[0], /"outside.png" was not read/);
  }
});

test("WOFF fonts are used, and bytes that are no font get a warning", async () => {
  const withFonts = (...names) =>
    render(svg('<text y="9">A</text>'), {
      fonts: names.map((name) => readFileSync(`${root}/tests/svg/fonts/${name}`)),
    });
  const { hash, pixels } = await withFonts("blocks.ttf");
  assert.ok(pixels.includes(255));
  for (const name of ["blocks.woff", "blocks.woff2"]) {
    const image = await withFonts(name);
    assert.deepEqual([image.hash, image.warnings], [hash, []], name);
  }
  const image = await withFonts("blocks.ttf", "outside-glyph.svg");
  assert.equal(image.hash, hash);
  assert.match(image.warnings[0], /font 2 of those given is not used/);
});

test("a note is no warning", async () => {
  const { notes, warnings } = await render(svg(""), { strict: true });
  assert.match(notes.join(), /draws nothing/);
  assert.deepEqual([warnings, (await render(RED_SQUARE)).notes], [[], []]);
});

test("bad input is an exception, and the next call works", async () => {
  const words = svg('<text y="9">A</text>');
  const layers = svg(
    '<g opacity=".5"><g opacity=".5"><rect width="5" height="5"/><circle r="5"/></g><circle r="3"/></g>',
  );
  const blur = svg('<rect width="9" height="9" filter="blur(2px)"/>');
  for (const [source, options, message] of [
    ["", {}, /the file is empty/],
    ["<svg><g></svg>", {}, /XML/],
    ["a.svg", {}, /neither an SVG/],
    [7, {}, /a string or bytes/],
    [RED_SQUARE, 300, /must be an object/],
    [RED_SQUARE, { widht: 300 }, /no option "widht"/],
    ...[-1, 1.5, NaN, "300", 2 ** 32].map((width) => [RED_SQUARE, { width }, /width must be a whole number/]),
    [RED_SQUARE, { limits: { pixel: 1 } }, /no option "limits.pixel"/],
    [RED_SQUARE, { width: 3, zoom: 2 }, /zoom cannot/],
    [RED_SQUARE, { region: [0, 0, 1] }, /four whole numbers/],
    [RED_SQUARE, { region: [0, 0, 99, 1] }, /leaves the 20×10 image/],
    [RED_SQUARE, { background: "blurple" }, /not a CSS colour/],
    [RED_SQUARE, { antialias: "best" }, /expected one of none/],
    [RED_SQUARE, { fonts: ["a.ttf"] }, /bytes of font files/],
    [RED_SQUARE, { files: { a: "b" } }, /bytes of each file/],
    [RED_SQUARE, { limits: { pixels: 199 } }, /over the limit of 199 pixels/],
    [RED_SQUARE, { limits: { fileBytes: 9 } }, /over the limit of 9 bytes/],
    [RED_SQUARE, { limits: { segments: 1 } }, /over the limit of 1 segments/],
    [RED_SQUARE, { limits: { drawWork: 9 } }, /over the limit of 9 steps of drawing/],
    [layers, { limits: { layerDepth: 1 } }, /over the limit of 1 levels/],
    [blur, { limits: { effectWork: 0 } }, /over the limit of 0 reads/],
    [blur, { limits: { imagePixels: 1 } }, /over the limit of 1 pixels of images/],
    [RED_SQUARE, { width: 60000, height: 60000 }, /memory/],
    [words, { strict: true }, /font/],
    [words, { strict: true, fonts: [new Uint8Array(9)] }, /font 1 of those given is not used/],
    [svg("<g>".repeat(5000) + "</g>".repeat(5000)), {}, /1024 levels/],
  ]) {
    await assertRefused(source, options, message);
  }
});

test("after an overflow of the stack the file is still drawn, and earlier images can be encoded", () => {
  const script = `
    import { render } from "isopix";
    const earlier = await render(${JSON.stringify(RED_SQUARE)});
    const png = earlier.png();
    const { pixels } = await render(${JSON.stringify(deepFiles["label-blocks"])});
    process.stdout.write(String([pixels[3], png.equals(earlier.png())]));`;
  const flags = [SMALL_STACK, "--input-type=module", "--eval", script];
  assert.equal(execFileSync(process.execPath, flags, { encoding: "utf8" }), "255,true");
});

test("ten thousand renders leak nothing", async () => {
  const options = { fonts: [readFileSync(FONTS[0])], files: { "a.png": (await render(RED_SQUARE)).png() } };
  const picture = (n) =>
    svg(`<text y="9" id="t${n}">A</text><image width="${1 + (n % 9)}" href="a.png"/>`);
  // Rust's heap is inside `external`, with much free room. Large sources would soon fill it if they stayed.
  const padding = " ".repeat(10_000);
  async function bytesAfter(renders) {
    for (let n = 0; n < renders; n++) {
      (await render(padding + picture(n), options)).png();
      if (n % 10 === 0) await assert.rejects(render(`${padding}<svg>${n}`));
    }
    // The test runner forgets promises only between tasks.
    for (let pass = 0; pass < 3; pass++) await setTimeout(10, globalThis.gc());
    const { external, heapUsed } = process.memoryUsage();
    return { external, heapUsed };
  }
  const [before, after] = [await bytesAfter(500), await bytesAfter(10_000)];
  assert.ok(after.external - before.external < 65_536, `${before.external} bytes grew to ${after.external}`);
  // Compiled code still grows a little. This is 100 bytes a render, far less than one image.
  assert.ok(
    after.heapUsed - before.heapUsed < 1_000_000,
    `a heap of ${before.heapUsed} bytes grew to ${after.heapUsed}`,
  );
});

test("the deepest files have the command's hashes", async () => {
  for (const [name, text] of Object.entries(deepFiles)) {
    const image = await render(text, { fonts: [readFileSync(FONTS[0])] });
    assert.equal(image.hash, commandHash(saved("deep.svg", text), "--font-file", FONTS[0]), name);
    assert.ok(image.pixels[3] > 0, name);
  }
});

test("a browser draws the deepest files too", async () => {
  async function inPage({ entry, files }) {
    const { render } = await import(entry);
    const outcomes = {};
    for (const [name, text] of Object.entries(files))
      outcomes[name] = await render(text).then(({ pixels }) => pixels[3] > 0, String);
    return outcomes;
  }
  const { exports } = JSON.parse(readFileSync("node_modules/isopix/package.json"));
  const entry = `${process.cwd()}/node_modules/isopix/${exports["."].default}`;
  const expected = Object.fromEntries(Object.keys(deepFiles).map((name) => [name, true]));
  assert.deepEqual(await inChromium(inPage, { entry, files: deepFiles }, ["."]), expected);
});

test("Chromium gives the command's hashes, and shows the PNG", async () => {
  async function inPage({ entry, paths }) {
    const { render } = await import(entry);
    const refusals = [];
    for (const [source, options] of [
      ["<svg", {}],
      ["<svg/>", { referencedFiles: true }],
    ]) {
      await render(source, options).catch((error) => refusals.push(error.name));
    }
    const hashes = [];
    for (const path of paths) {
      const image = await render(await (await fetch(path)).arrayBuffer());
      const shown = await createImageBitmap(new Blob([image.png()]));
      if (shown.height !== new ImageData(image.pixels, image.width).height)
        throw new Error(`${path} has another size`);
      hashes.push(image.hash);
    }
    return { refusals, hashes };
  }
  const { exports } = JSON.parse(readFileSync("node_modules/isopix/package.json"));
  const entry = `${process.cwd()}/node_modules/isopix/${exports["."].default}`;
  assert.deepEqual(await inChromium(inPage, { entry, paths: examples }, [".", `${root}/examples`]), {
    refusals: ["IsopixError", "IsopixError"],
    hashes: examples.map((path) => commandHash(path)),
  });
});
