// Only type-checked, against the installed package and with Node's types.

import { render } from "isopix";

export const png: Buffer = (await render("<svg/>")).png();
