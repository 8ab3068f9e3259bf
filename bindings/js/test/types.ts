// Only type-checked, against the installed package.

import { type Image, init, IsopixError, render } from "isopix";

await init(new URL("isopix.wasm", import.meta.url));
await init(fetch("isopix.wasm"));

const image: Image = await render("<svg/>", {
  width: 300,
  fonts: [new ArrayBuffer(0)],
  region: [0, 0, 1, 1],
});
export const uses = [new ImageData(image.pixels, image.width), new Blob([image.png()]), new IsopixError()];

// @ts-expect-error: there is no such mode.
await render("<svg/>", { antialias: "best" });
