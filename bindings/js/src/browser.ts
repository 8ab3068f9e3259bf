import { packageFor } from "./render.js";
import type { Init, Render } from "./types.js";

export { IsopixError } from "./error.js";
export type { Bytes, Image, Limits, Options, WasmSource } from "./types.js";

const inBrowser = packageFor({ open: (place) => fetch(place), asFile: (png) => png });

/** Loads the WebAssembly now, from what you give. It is needed only if a bundler has moved the package. */
export const init: Init = inBrowser.init;

/** Renders an SVG, an SVGZ or a scene file, from its text or its bytes. Bad input rejects with an `IsopixError`. */
export const render: Render = inBrowser.render;
