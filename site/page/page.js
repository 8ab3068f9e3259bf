// Starts the demo, and passes files to it and from it.

import { offerCheck } from "./check.js";
import { element } from "./dom.js";
import load, { Site } from "./isopix_site.js";

/** WebAssembly has 4 GiB of memory in all, and a larger file would not be drawn in it. */
const LARGEST_FILE = 2 ** 28;

const canvas = element("demo", HTMLCanvasElement);
const message = element("message", HTMLElement);

/** @param {string} text */
function cover(text) {
  message.textContent = text;
  message.hidden = false;
}

/**
 * Code that has trapped, as it does when memory runs out, cannot go on.
 * @param {unknown} error
 */
function stopIfTrapped(error) {
  if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
    cover(`The demo has stopped (${error.message}). A file may have been too large for it. Reload the page.`);
  }
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
function download(name, bytes) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {Site} site
 * @param {File[]} files
 */
async function open(site, files) {
  /** @type {[string, Uint8Array][]} */
  const contents = [];
  for (const file of files) {
    if (file.size > LARGEST_FILE) {
      return site.complain(`${file.name} is over this page's limit of ${LARGEST_FILE / 2 ** 20} MiB.`);
    }
    try {
      contents.push([file.name, new Uint8Array(await file.arrayBuffer())]);
    } catch (error) {
      return site.complain(`Cannot read ${file.name}: ${String(error)}`);
    }
  }
  if (contents.length === 0) return;
  for (const [name, bytes] of contents) site.add_file(name, bytes);
  site.open_files();
  canvas.focus();
}

/** @param {Site} site */
function acceptFiles(site) {
  const picker = element("files", HTMLInputElement);
  const button = element("open", HTMLButtonElement);
  button.disabled = false;
  button.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    void open(site, [...(picker.files ?? [])]);
    // Otherwise picking the same file again would do nothing.
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  /** @param {DragEvent} event */
  const drop = (event) => {
    event.preventDefault();
    void open(site, [...(event.dataTransfer?.files ?? [])]);
  };
  // The canvas lets no drop bubble up.
  addEventListener("drop", drop, { capture: true });
}

/** @param {string} state */
function logFrame(state) {
  canvas.dataset.frame = state;
}

addEventListener("error", (event) => stopIfTrapped(event.error));
addEventListener("unhandledrejection", (event) => stopIfTrapped(event.reason));
canvas.addEventListener("webglcontextlost", () => cover("The browser has reset its graphics. Reload the page."));
try {
  await load();
  offerCheck(canvas);
  const logs = new URLSearchParams(location.search).has("log-frames");
  const site = await Site.start(canvas, download, logs ? logFrame : undefined);
  acceptFiles(site);
  // An animation would take time from the frames that are timed.
  element("check", HTMLButtonElement).addEventListener("click", () => site.pause());
  message.hidden = true;
  canvas.focus();
} catch (error) {
  cover(`The demo cannot start. It needs a browser with WebAssembly SIMD and WebGL. ${String(error)}`);
}
