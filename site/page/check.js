// The dialog that checks and times the visitor's GPU.

import { element } from "./dom.js";
import { check_gpu } from "./isopix_site.js";

const dialog = element("dialog", HTMLDialogElement);
const verdict = element("verdict", HTMLElement);
const report = element("report", HTMLElement);
const copy = element("copy", HTMLButtonElement);
let isRunning = false;

/** The browser, and what it tells the page of the GPU, which is more than it tells wgpu. */
async function platform() {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" });
  const names = [adapter?.info.vendor, adapter?.info.architecture, adapter?.info.device].filter(Boolean);
  return names.length > 0 ? `${names.join(" ")} in ${navigator.userAgent}` : navigator.userAgent;
}

/**
 * @param {string} text
 * @param {"" | "passed" | "failed"} look
 */
function announce(text, look) {
  verdict.textContent = text;
  verdict.className = look;
}

async function run() {
  isRunning = copy.disabled = true;
  copy.textContent = "Copy the report";
  report.textContent = "";
  announce("Checking your GPU. Compiling its shaders can take a minute…", "");
  try {
    const passed = await check_gpu(await platform(), (/** @type {string} */ line) => report.append(`${line}\n`));
    if (passed === undefined) announce("There is no GPU to check. The demo still runs, on the CPU.", "");
    else if (passed) announce("Your GPU drew the right bytes in every test.", "passed");
    else announce("Your GPU failed the check. Please share this report.", "failed");
  } catch (error) {
    report.append(`${String(error)}\n`);
    announce("The check could not finish.", "failed");
  }
  isRunning = copy.disabled = false;
}

async function copyReport() {
  try {
    await navigator.clipboard.writeText(report.textContent);
    copy.textContent = "Copied";
  } catch {
    // Only secure pages have a clipboard.
    getSelection()?.selectAllChildren(report);
    copy.textContent = "Now press Ctrl+C";
  }
}

/** @param {HTMLCanvasElement} canvas */
export function offerCheck(canvas) {
  const button = element("check", HTMLButtonElement);
  button.disabled = false;
  button.addEventListener("click", () => {
    dialog.showModal();
    if (!isRunning) void run();
  });
  copy.addEventListener("click", () => void copyReport());
  element("close", HTMLButtonElement).addEventListener("click", () => {
    dialog.close();
    // The event below comes a frame later, and a key pressed before it would be lost.
    canvas.focus();
  });
  dialog.addEventListener("close", () => canvas.focus());
}
