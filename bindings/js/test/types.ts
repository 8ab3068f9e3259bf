// Only type-checked, against the installed package.

import { type Image, IsopixError, render } from "isopix";

const image: Image = await render("<svg/>", {
  width: 300,
  fonts: [new ArrayBuffer(0)],
  region: [0, 0, 1, 1],
});
export const uses = [new ImageData(image.pixels, image.width), new Blob([image.png()]), new IsopixError()];

// @ts-expect-error: there is no such mode.
await render("<svg/>", { antialias: "best" });
