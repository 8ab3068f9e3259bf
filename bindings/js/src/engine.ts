// Keeps one instance of the WebAssembly module, and replaces it when it has trapped or grown large.

import { createGlue } from "../wasm/glue.js";
import { IsopixError } from "./error.js";
import type { Image } from "./types.js";

type Glue = ReturnType<typeof createGlue>;
type Engine = InstanceType<Glue["Engine"]>;

export type Drawn = Omit<Image, "png">;

export interface Job {
  source: Uint8Array;
  options: object;
}

/** Gives a file's bytes, or the reason why not. */
export type ReadFile = (path: string, mostBytes: number) => Uint8Array | string;

export const TOO_DEEP =
  "the file is nested too deeply for this JavaScript engine's call stack; flatten the nesting";

/** An instance never gives memory back, so one large picture would hold it for ever. */
const MOST_IDLE_BYTES = 256 * 2 ** 20;

export class Engines {
  #engine: Engine | undefined;
  #panic: string | undefined;

  private constructor(
    readonly module: WebAssembly.Module,
    private readonly readFile: ReadFile | undefined,
  ) {}

  /** The first instance is made without blocking. Its replacements cannot be, since `png()` does not wait. */
  static async start(module: WebAssembly.Module, readFile?: ReadFile): Promise<Engines> {
    const [engines, glue] = [new Engines(module, readFile), createGlue()];
    await glue({ module_or_path: module });
    engines.#engine = engines.#create(glue);
    return engines;
  }

  render({ source, options }: Job): Drawn {
    return this.use((engine) => engine.render(source, options)) as Drawn;
  }

  use<T>(work: (engine: Engine) => T): T {
    const engine = (this.#engine ??= this.#replace());
    try {
      return work(engine);
    } catch (thrown) {
      if (typeof thrown === "string") throw new IsopixError(thrown);
      this.#engine = undefined;
      throw new IsopixError(this.#explain(thrown), { cause: thrown });
    } finally {
      if (this.#engine && engine.memoryBytes() > MOST_IDLE_BYTES) this.#engine = undefined;
    }
  }

  #replace(): Engine {
    const glue = createGlue();
    glue.initSync({ module: this.module });
    return this.#create(glue);
  }

  #create(glue: Glue): Engine {
    this.#panic = undefined;
    return new glue.Engine((message: string) => (this.#panic = message), this.readFile);
  }

  #explain(thrown: unknown): string {
    if (this.#panic !== undefined) return `isopix failed on this file: ${this.#panic}`;
    if (/call stack|recursion/.test(String(thrown))) return TOO_DEEP;
    // Rust traps with no message when an allocation fails.
    return `isopix stopped on this file, probably for lack of memory (${String(thrown)}); render it smaller`;
  }
}
