// The deepest SVG files that the limits allow, one for each way of nesting. Each paints its top left pixel.

const DEPTH = 1024;
const SQUARE = '<rect width="8" height="8" fill="red"/>';
const STYLE = "<style>g:not(.a) > rect { fill: blue }</style>";

const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8">${content}</svg>`;
const nest = (levels, open, content, close) => open.repeat(levels) + content + close.repeat(levels);
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const groups = (levels, attributes, content = SQUARE) => nest(levels, `<g ${attributes}>`, content, "</g>");

/** Definitions that each refer to the one before, and a square that uses the last. */
function chain(links, element, attributes, property) {
  const square = (
    index,
  ) => `<rect width="8" height="8" ${index < 0 || property !== "fill" ? 'fill="white"' : ""}
    ${index < 0 ? "" : `${property}="url(#d${index})"`}/>`;
  return (
    repeat(links, (index) => `<${element} id="d${index}" ${attributes}>${square(index - 1)}</${element}>`) +
    square(links - 1)
  );
}

/** Five files inside one another, which is the most. Each has `levels` levels. */
function nestedImages(levels, count = 4) {
  const href = () => `data:image/svg+xml;base64,${btoa(nestedImages(levels, count - 1))}`;
  return svg(groups(levels - 2, "", count > 0 ? `<image width="8" height="8" href="${href()}"/>` : SQUARE));
}

// One chain in each order, so that one of them has to be followed to its end.
const variables = `<style>rect { --a0: green; --b1000: 1; fill: var(--a1000); opacity: var(--b0);
  ${repeat(1000, (n) => `--a${n + 1}: var(--a${n}); --b${n}: var(--b${n + 1});`)} }</style>`;
const label = (content) =>
  `<foreignObject width="8" height="8"><div xmlns="http://www.w3.org/1999/xhtml" style="height: 8px; background: red">${content}</div></foreignObject>`;

const measuredBox = (levels) =>
  svg(groups(levels - 5, "", `<g style="transform-box: fill-box; transform: scale(2)">${SQUARE}</g>`));

export const deepFiles = {
  groups: svg(groups(DEPTH - 2, "")),
  layers: svg(groups(DEPTH - 2, 'opacity="0.9999"')),
  "styled-groups": svg(STYLE + groups(DEPTH - 2, 'opacity="0.9999" transform="rotate(0.001)"')),
  clips: svg(`<clipPath id="c">${SQUARE}</clipPath>${groups(DEPTH - 3, 'clip-path="url(#c)"')}`),
  viewports: svg(nest(DEPTH - 2, '<svg width="8" height="8">', SQUARE, "</svg>")),
  switches: svg(nest(DEPTH - 2, "<switch>", SQUARE, "</switch>")),
  uses: svg(
    `<use href="#u0"/><defs>${repeat(1000, (n) => `<use id="u${n}" href="#u${n + 1}"/>`)}<rect id="u1000" width="8" height="8"/></defs>`,
  ),
  masks: svg(chain(DEPTH / 2 - 2, "mask", "", "mask")),
  "clip-chain": svg(chain(DEPTH / 2 - 2, "clipPath", "", "clip-path")),
  patterns: svg(
    groups(
      DEPTH - 70,
      "",
      chain(31, "pattern", 'width="8" height="8" patternUnits="userSpaceOnUse"', "fill"),
    ),
  ),
  filters: svg(
    `<filter id="f" x="0" y="0" width="1" height="1"><feOffset/></filter>${groups(DEPTH - 40, "", groups(31, 'filter="url(#f)"'))}`,
  ),
  spans: svg(`${SQUARE}<text y="7">${nest(DEPTH - 2, "<tspan>", "A", "</tspan>")}</text>`),
  "label-blocks": svg(label(nest(DEPTH - 8, "<div>", "A", "</div>"))),
  "label-spans": svg(label(nest(DEPTH - 4, "<span>", "A", "</span>"))),
  "measured-box": measuredBox(DEPTH),
  variables: svg(variables + groups(DEPTH - 2, "")),
  images: nestedImages(DEPTH),
};
