// Serves the site from localhost, and drives it in headless Chromium.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";

import { chromium } from "playwright-core";

const SITE = join(import.meta.dirname, "../build", process.env.ISOPIX_SITE_BUILD ?? "dev");
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm" };
const FLAGS = ["--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
  "--disable-sync", "--enable-unsafe-swiftshader", "--force-color-profile=srgb"];
const PATIENCE_MS = 120_000;
const CHECK_PATIENCE_MS = 600_000;

/** The site is in a folder of the server, as it is on most hosts. */
async function serve() {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path === "/isopix/" ? "index.html" : basename(path);
    const bytes = path.startsWith("/isopix/") && (await readFile(join(SITE, name)).catch(() => false));
    if (bytes) response.writeHead(200, { "content-type": TYPES[extname(name)] }).end(bytes);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Opens the page for `work`, and fails if the page logs an error or makes a request once it has loaded. */
export async function visit({ flags = [], before = () => {}, scale = 1 }, work) {
  const server = await serve();
  const chromiumSandbox = process.getuid?.() !== 0;
  let browser;
  try {
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: [...FLAGS, ...flags], chromiumSandbox });
    const page = await browser.newPage({
      viewport: { width: 1120, height: 764 },
      deviceScaleFactor: scale,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(PATIENCE_MS);
    const { promise: broken, reject } = withResolvers();
    page.on("pageerror", reject);
    page.on("console", (message) => message.type() === "error" && reject(new Error(message.text())));
    await page.addInitScript(before);
    const requests = [];
    const session = async () => {
      await page.goto(`http://localhost:${server.address().port}/isopix/?log-frames`);
      await page.waitForSelector("canvas[data-frame]");
      page.on("request", (request) => request.url().endsWith("/icon.svg") || requests.push(request.url()));
      await work(page);
    };
    await Promise.race([session(), broken]);
    assert.deepEqual(requests, []);
  } finally {
    await browser?.close();
    server.close();
  }
}

function withResolvers() {
  let reject;
  return { promise: new Promise((_, fail) => (reject = fail)), reject };
}

/** The page's state, once it passes the test and the page has stopped drawing. */
export async function atRest(page, isWanted = () => true) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    // Input that has been sent is taken in the next frame.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const frame = JSON.parse(await page.getAttribute("canvas", "data-frame"));
    if (frame.resting && isWanted(frame)) return frame;
    assert.ok(Date.now() < deadline, `waited in vain for ${isWanted}; last saw ${JSON.stringify(frame)}`);
  }
}

/** Presses the keys in turn, and lets the page come to rest after each. */
export async function press(page, ...keys) {
  let frame;
  for (const key of keys) {
    await page.keyboard.press(key);
    frame = await atRest(page);
  }
  return frame;
}

export async function pick(page, paths) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("button:text('Open a file')")]);
  await chooser.setFiles(paths);
}

/** Drags files from outside the browser onto the canvas. */
export async function drop(page, files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 300, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

/** Runs the check, and gives its verdict and the report that it copies. */
export async function check(page) {
  await page.click("text=Check my GPU");
  await page.click("button:text('Copy the report')", { timeout: CHECK_PATIENCE_MS });
  await page.waitForSelector("text=Copied");
  return [await page.textContent("h1"), await page.evaluate(() => navigator.clipboard.readText())];
}
