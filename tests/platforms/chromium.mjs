// Runs a function in headless Chromium, on a page from localhost.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve, sep } from "node:path";
import { json } from "node:stream/consumers";

const TYPES = { ".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm" };
const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
const LONGEST_RUN_MS = 20 * 60 * 1000;

/**
 * Gives what `work(input)` resolves to. The function is sent as text, so it cannot use outer variables.
 * The page can fetch any file under `folders` by its absolute path.
 */
export async function inChromium(work, input, folders) {
  const profile = await mkdtemp(join(tmpdir(), "isopix-chromium-"));
  const server = createServer();
  const report = new Promise((resolveReport, reject) => {
    server.on("request", async (request, response) => {
      const path = resolve(decodeURIComponent(new URL(request.url, "http://localhost").pathname));
      if (request.method === "POST") {
        json(request)
          .then(resolveReport, reject)
          .finally(() => response.end());
      } else if (path === "/") {
        response.setHeader("content-type", "text/html; charset=utf-8").end(page(work, input));
      } else {
        const isServed = folders.some((folder) => path.startsWith(resolve(folder) + sep));
        const bytes = isServed && (await readFile(path).catch(() => undefined));
        response
          .writeHead(bytes ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain" })
          .end(bytes || "");
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${server.address().port}/`;
  const browser = spawn(
    process.env.CHROMIUM ?? "chromium",
    [...FLAGS, `--user-data-dir=${profile}`, address],
    {
      stdio: "ignore",
      timeout: LONGEST_RUN_MS,
    },
  );
  const exit = once(browser, "exit");
  try {
    const { value, error } = await Promise.race([
      report,
      exit.then(() => ({ error: "it ended without a result" })),
    ]);
    if (error) throw new Error(`in Chromium: ${error}`);
    return value;
  } finally {
    browser.kill();
    server.close().closeAllConnections();
    await exit.finally(() => rm(profile, { recursive: true, force: true, maxRetries: 10 }));
  }
}

const page = (work, input) => `<!doctype html><script type="module">
  const report = await (${work})(${JSON.stringify(input).replaceAll("<", "\\u003c")})
    .then((value) => ({ value }), (error) => ({ error: String(error.stack ?? error) }));
  fetch("/", { method: "POST", body: JSON.stringify(report) });
</script>`;
