// Uses the page as a visitor would. It leaves its screenshots in ISOPIX_SITE_CAPTURES, where
// `src/bin/isopix/demo/tests/site.rs` then compares them with the native build's pixels.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { after, test } from "node:test";

import { atRest, check, drop, pick, press, visit } from "./visit.js";

const WEBGPU = ["--enable-unsafe-webgpu"];
const inCaptures = (name) => join(process.env.ISOPIX_SITE_CAPTURES, name);
const [PICTURE, FACE, HARBOUR] = ["picture.svg", "../../docs/images/face.png", "../../examples/harbour.svg"].map((path) => {
  copyFileSync(join(import.meta.dirname, path), inCaptures(basename(path)));
  return inCaptures(basename(path));
});

const captures = [];
after(() => writeFileSync(inCaptures("captures.json"), JSON.stringify(captures)));

async function capture(page, name, file, isWanted) {
  const frame = await atRest(page, isWanted);
  await page.locator("canvas").screenshot({ path: inCaptures(`${name}.png`) });
  assert.deepEqual(await atRest(page), frame);
  assert.equal(frame.error, null);
  captures.push({ ...frame, name, file: basename(file) });
  return frame;
}

const look = (page, name) => page.screenshot({ path: inCaptures(`page-${name}.png`) });

/** Runs in the page. It counts the work that reaches WebGPU, and can make the GPU fail. */
function watchGpu() {
  const spy = (globalThis.spy = { submissions: 0, devices: [], spoils: false });
  const wrap = (prototype, name, after) => {
    const original = prototype[name];
    prototype[name] = function (...parameters) {
      return after(original.apply(this, parameters));
    };
  };
  wrap(GPUQueue.prototype, "submit", () => void spy.submissions++);
  wrap(GPUAdapter.prototype, "requestDevice", async (device) => spy.devices[spy.devices.push(await device) - 1]);
  wrap(GPUBuffer.prototype, "getMappedRange", (range) => {
    if (spy.spoils) new Uint8Array(range)[range.byteLength - 1] ^= 1;
    return range;
  });
}

test("with WebGPU", () =>
  visit({ flags: WEBGPU, before: watchGpu }, async (page) => {
    const submissions = () => page.evaluate(() => globalThis.spy.submissions);
    await press(page, "Space");
    await look(page, "opening");
    const opening = await atRest(page);
    await pick(page, [PICTURE, FACE]);
    await capture(page, "cpu", PICTURE, (frame) => frame.transform[0] !== opening.transform[0]);
    await press(page, "2");
    await capture(page, "microscope", PICTURE, (frame) => frame.view === "microscope");
    assert.equal(await submissions(), 0);

    await press(page, "1", "b");
    await capture(page, "gpu", PICTURE, (frame) => frame.backend === "gpu");
    const beforeZoom = await submissions();
    await page.mouse.move(640, 200);
    await page.mouse.wheel(0, -150);
    await capture(page, "gpu-zoomed", PICTURE, (frame) => frame.zoom > 2);
    assert.ok(beforeZoom > 0 && (await submissions()) > beforeZoom);

    await press(page, "c");
    await atRest(page, (frame) => frame.compare === "split");
    await look(page, "split");
    await press(page, "c");
    assert.equal((await atRest(page, (frame) => frame.differing !== null)).differing, 0);
    await look(page, "difference");
    await press(page, "c", "3", "Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft");
    await capture(page, "lab", PICTURE, (frame) => frame.view === "lab" && frame.step === 3);

    const [verdict, report] = await check(page);
    await look(page, "check");
    writeFileSync(inCaptures("report.txt"), report);
    assert.match(verdict, /drew the right bytes/, report);
    assert.match(report, /self-check: passed/);
    assert.match(report, /say nothing of a real GPU/);

    await page.evaluate(() => (globalThis.spy.spoils = true));
    await page.click("text=Close");
    const [failure, cause] = await check(page);
    await look(page, "failed-check");
    assert.match(failure, /failed the check/);
    assert.match(cause, /differ from the reference's in opaque colours, first at \(63, 63\)/);

    await page.click("text=Close");
    await page.evaluate(() => globalThis.spy.devices.forEach((device) => device.destroy()));
    await press(page, "1", "+");
    assert.match((await atRest(page, (frame) => frame.error !== null)).error, /device was lost/);
    await press(page, "b", "b");
    await capture(page, "cpu-after-loss", PICTURE, (frame) => frame.backend === "cpu");
  }));

test("in a browser that offers no adapter", () =>
  visit({}, async (page) => {
    const opening = await press(page, "Space");
    await drop(page, [HARBOUR]);
    await capture(page, "dropped", HARBOUR, (frame) => frame.transform[0] !== opening.transform[0]);
    await press(page, "b");
    assert.match((await atRest(page, (frame) => frame.error !== null)).error, /offers no WebGPU/);
    await look(page, "no-webgpu");
    await press(page, "b", "b", "+");
    await capture(page, "dropped-zoomed", HARBOUR, (frame) => frame.backend === "cpu" && frame.zoom === 2);

    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("s")]);
    assert.equal(download.suggestedFilename(), "isopix-1.png");
    assert.equal(readFileSync(await download.path()).toString("latin1", 1, 4), "PNG");

    await pick(page, { name: "broken.svg", mimeType: "image/svg+xml", buffer: Buffer.from("<svg") });
    await atRest(page, (frame) => frame.error?.startsWith("broken.svg: "));
    await look(page, "broken-file");
  }));

test("in a browser that has no WebGPU at all, at a fractional display scale", () =>
  visit({ before: () => delete Navigator.prototype.gpu, flags: ["--force-device-scale-factor=1.5"], scale: 1.5 }, async (page) => {
    const opening = await press(page, "Space");
    await drop(page, [PICTURE]);
    await atRest(page, (frame) => frame.transform[0] !== opening.transform[0]);
    await look(page, "missing-image");
    // The image comes later, for the picture that is open.
    await drop(page, [FACE]);
    await press(page, "+");
    await capture(page, "scaled", PICTURE, (frame) => frame.zoom === 2 && frame.origin[0] === 420);

    const [verdict, report] = await check(page);
    assert.match(verdict, /no GPU to check/);
    assert.match(report, /offers no WebGPU/);
  }));
