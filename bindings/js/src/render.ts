import { isA, view } from "./bytes.js";
import { type Drawn, Engines, type Job, type ReadFile, TOO_DEEP } from "./engine.js";
import { IsopixError } from "./error.js";
import type { Init, Options, Png, Render, WasmSource } from "./types.js";
import { compile, type Open, ownWasm } from "./wasm.js";

/** What differs between Node and browsers. */
export interface Host<File extends Png> {
  open: Open;
  asFile: (png: Png) => File;
  readFile?: ReadFile;
  renderOnLargeStack?: (module: WebAssembly.Module, job: Job) => Promise<Drawn>;
}

const ADVICE = 'If a bundler has moved the package, give "isopix/isopix.wasm" to init() first.';

export function packageFor<File extends Png>(host: Host<File>): { init: Init; render: Render<File> } {
  const { open, asFile, readFile, renderOnLargeStack } = host;
  let started: Promise<Engines> | undefined;

  /** A failure is forgotten, so that the next call tries again. */
  function start(wasm?: WasmSource | PromiseLike<WasmSource>): Promise<Engines> {
    const load = async () => Engines.start(await compile((await wasm) ?? ownWasm(), open), readFile);
    const starting = load().catch((cause: unknown) => {
      if (started === starting) started = undefined;
      const reason = `the WebAssembly of isopix was not loaded: ${(cause as Error).message}`;
      throw new IsopixError(wasm ? reason : `${reason}. ${ADVICE}`, { cause });
    });
    return (started = starting);
  }

  const init: Init = async (wasm) => {
    await (wasm === undefined ? (started ?? start()) : start(wasm));
  };

  const render: Render<File> = async (source, options) => {
    const bytes = typeof source === "string" ? encode(source) : view(source);
    if (!(bytes instanceof Uint8Array)) throw new IsopixError("the source must be a string or bytes");
    const job = { source: bytes, options: plainOptions(options ?? {}) };
    const engines = await (started ?? start());
    let image: Drawn;
    try {
      image = engines.render(job);
    } catch (error) {
      if (!renderOnLargeStack || (error as Error).message !== TOO_DEEP) throw error;
      image = await renderOnLargeStack(engines.module, job);
    }
    return { ...image, png: encoder(engines, image, asFile, options?.dpi) };
  };

  return { init, render };
}

/** A function of its own, so that an image does not keep its source and its fonts alive. */
function encoder<File>(engines: Engines, image: Drawn, asFile: (png: Png) => File, dpi?: number): () => File {
  const { width, height, pixels } = image;
  return () => {
    if (pixels.length === 0) throw new IsopixError("the pixels were transferred; call png() before that");
    return asFile(engines.use((engine) => engine.png(width, height, pixels, dpi)) as Png);
  };
}

/** The mark says that it is UTF-8, whatever encoding its XML declaration still names. */
function encode(text: string): Uint8Array {
  return new TextEncoder().encode(`\ufeff${text}`);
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
