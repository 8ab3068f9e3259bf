import { type Drawn, Engines, type Job, type ReadFile, TOO_DEEP } from "./engine.js";
import { IsopixError } from "./error.js";
import type { Image, Options, Render } from "./types.js";

export const WASM_URL: URL = new URL("../wasm/glue_bg.wasm", import.meta.url);

/** What differs between Node and browsers. */
export interface Host {
  /** It is called when the first picture needs it, and again if it has failed. */
  compile: () => Promise<WebAssembly.Module>;
  readFile?: ReadFile;
  renderOnLargeStack?: (module: WebAssembly.Module, job: Job) => Promise<Drawn>;
}

export function renderWith({ compile, readFile, renderOnLargeStack }: Host): Render {
  let started: Promise<Engines> | undefined;
  return async (source, options) => {
    const bytes = typeof source === "string" ? encode(source) : view(source);
    if (!(bytes instanceof Uint8Array)) throw new IsopixError("the source must be a string or bytes");
    const job = { source: bytes, options: plainOptions(options ?? {}) };
    started ??= compile().then((module) => Engines.start(module, readFile));
    const engines = await started.catch((error: unknown) => {
      started = undefined;
      throw error;
    });
    let image: Drawn;
    try {
      image = engines.render(job);
    } catch (error) {
      if (!renderOnLargeStack || (error as Error).message !== TOO_DEEP) throw error;
      image = await renderOnLargeStack(engines.module, job);
    }
    return { ...image, png: encoder(engines, image, options?.dpi) };
  };
}

/** A function of its own, so that an image does not keep its source and its fonts alive. */
function encoder(engines: Engines, { width, height, pixels }: Drawn, dpi?: number): Image["png"] {
  return () => {
    if (pixels.length === 0) throw new IsopixError("the pixels were transferred; call png() before that");
    return engines.use((engine) => engine.png(width, height, pixels, dpi)) as Uint8Array<ArrayBuffer>;
  };
}

/** The mark says that it is UTF-8, whatever encoding its XML declaration still names. */
function encode(text: string): Uint8Array {
  return new TextEncoder().encode(`\ufeff${text}`);
}

/** Any kind of bytes as a `Uint8Array`, even from another realm. Other values stay, to be refused by name. */
function view(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isA("ArrayBuffer", value) ? new Uint8Array(value as ArrayBuffer) : value;
}

function isA(type: string, value: unknown): boolean {
  return Object.prototype.toString.call(value) === `[object ${type}]`;
}

/** Puts the fonts and the files in the one form that Rust reads. Rust checks all the options. */
function plainOptions(options: Options): object {
  if (!isA("Object", options)) throw new IsopixError("the options must be an object");
  const { fonts, files } = options;
  const pairs = isA("Object", files)
    ? Object.entries(files as object)
    : isA("Map", files) && [...(files as Map<string, unknown>)];
  return {
    ...options,
    fonts: Array.isArray(fonts) ? fonts.map(view) : fonts,
    files: pairs ? pairs.map(([name, content]) => [name, view(content)]) : files,
  };
}
