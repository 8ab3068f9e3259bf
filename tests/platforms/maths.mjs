// Seeded SVG files that need powers, roots and sines, whose last bits vary between platforms' own libraries.

const KINDS = {
  colours({ number, pick }) {
    const space = () => pick(["srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020", "xyz-d50"]);
    const plain = () =>
      pick([
        `oklch(${number(1)} ${number(0.2)} ${number(360)})`,
        `lch(${number(100)} ${number(70)} ${number(360)})`,
        `oklab(${number(1)} ${number(0.2, -0.2)} ${number(0.2, -0.2)})`,
        `lab(${number(100)} ${number(60, -60)} ${number(60, -60)})`,
        `color(${space()} ${number(1)} ${number(1)} ${number(1)})`,
        // Halfway between these lies a tie, which the last bit decides.
        pick(["black", "white", "gray", "red"]),
      ]);
    const mixing = () => pick(["oklch", "oklab", "lab", "lch", "hsl", space()]);
    const colour = () =>
      pick([
        plain(),
        `color-mix(in ${mixing()}, ${plain()}, ${plain()})`,
        `oklch(from ${plain()} l c calc(h + 40))`,
      ]);
    return repeat(
      1024,
      (n) => `<rect x="${(n % 32) * 8}" y="${(n >> 5) * 8}" width="8" height="8" fill="${colour()}"/>`,
    );
  },
  arcs({ number, pick, place }) {
    const arc = () =>
      `a${number(30)} ${number(30)} ${pick([0, number(360)])} ${pick([0, 1])} ${pick([0, 1])} ${number(20, -20)} ${number(20, -20)}`;
    const ellipse = () =>
      `<ellipse cx="${number(256)}" cy="${number(256)}" rx="${number(20)}" ry="${number(20)}"/>`;
    return outlines(repeat(60, () => `<path d="M${place()}${repeat(4, arc)}"/>${ellipse()}`));
  },
  rotations({ number, pick, place }) {
    const turn = () =>
      pick([`rotate(${number(360)} ${place()})`, `skewX(${number(30)})`, `skewY(${number(30)})`]);
    return outlines(repeat(200, () => `<path d="M${place()}h9v9z" transform="${turn()} ${turn()}"/>`));
  },
  markers({ place }) {
    const marker = '<marker id="m" orient="auto" overflow="visible"><path d="M0 -4L12 0L0 4z"/></marker>';
    return marker + outlines(`<polyline points="${repeat(100, () => `${place()} `)}" marker-mid="url(#m)"/>`);
  },
  "turned-text"({ number, place }) {
    const onPath = (n) => `<path id="p${n}" d="M${place()}Q${place()} ${place()}" fill="none"/>
      <text><textPath href="#p${n}">Letters on a curve</textPath></text>`;
    const turned = () =>
      `<text x="${number(200)}" y="${number(256)}" rotate="${number(360)} ${number(360)}">Turned</text>`;
    return repeat(8, (n) => onPath(n) + turned());
  },
};

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const outlines = (content) => `<g fill="none" stroke="black" stroke-width="0.5">${content}</g>`;

/** One file of each kind, as pairs of a name and a text. */
export function mathsFiles(seed) {
  let state = seed * 7919 + 1;
  const fraction = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const number = (high, low = 0) => (low + fraction() * (high - low)).toFixed(4);
  const tools = {
    number,
    pick: (values) => values[Math.floor(fraction() * values.length)],
    place: () => `${number(256)} ${number(256)}`,
  };
  return Object.entries(KINDS).map(([kind, make]) => [
    `${kind}-${seed}`,
    `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256">${make(tools)}</svg>`,
  ]);
}
