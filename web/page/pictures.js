// Drawing what the library has worked out: branch points in the plane, and diagrams.

import { html, svg } from "./dom.js";
import { line } from "./typeset.js";

/** Half the side of the plane's picture, and of the part that holds the points. */
const [HALF_SIDE, HALF_FILLED] = [160, 118];
/** Multiples of it give hues that stay far apart. */
const GOLDEN_ANGLE = 137.5;

/**
 * @param {number} x
 * @param {number} scale What is far below it is noise.
 */
function decimal(x, scale) {
  const unit = 10 ** (Math.floor(Math.log10(scale)) - 3);
  return String(Number((Math.round(x / unit) * unit).toPrecision(15))).replace("-", "−");
}

/**
 * @param {Complex} z
 * @param {number} scale
 */
function complex([re, im], scale) {
  const [real, imaginary] = [re, Math.abs(im)].map((part) => decimal(part, scale));
  if (imaginary === "0") return real;
  const term = imaginary === "1" ? "i" : `${imaginary}i`;
  return real === "0" ? (im < 0 ? "−" : "") + term : `${real} ${im < 0 ? "−" : "+"} ${term}`;
}

/** @param {BranchPoints} picture */
function plane({ generator, points }) {
  const finite = points.flatMap(([z]) => (z ? [z] : []));
  const ranges = [0, 1].map((i) => [Math.min, Math.max].map((extreme) => extreme(...finite.map((z) => z[i]))));
  const [middle, half] = [ranges.map(([low, high]) => (low + high) / 2), Math.max(...ranges.map(([low, high]) => (high - low) / 2))];
  const unit = HALF_FILLED / half;
  const place = (/** @type {Complex} */ [re, im]) => [(re - middle[0]) * unit, (middle[1] - im) * unit];
  const [x0, y0] = place([0, 0]);
  const dot = (/** @type {[Complex | null, number]} */ [z, orbit]) => {
    const [x, y] = z ? place(z) : [HALF_SIDE - 16, 16 - HALF_SIDE];
    const title = svg("title", {}, z ? complex(z, half) : "∞");
    return [
      svg("circle", { class: "point", cx: x, cy: y, r: 8, style: `--hue: ${30 + (orbit - 1) * GOLDEN_ANGLE}` }, title),
      svg("text", { class: "orbit", x, y }, String(orbit)),
      ...(z ? [] : [svg("text", { x: x - 28, y: y + 4, "font-size": 15 }, "∞")]),
    ];
  };
  const ticks = [-1, 1].flatMap((side) => [
    svg("path", { class: "guide", d: `M${side * HALF_FILLED} ${HALF_SIDE}v-6M${-HALF_SIDE} ${side * HALF_FILLED}h6` }),
    svg("text", { x: side * HALF_FILLED, y: HALF_SIDE - 9, "text-anchor": "middle" }, decimal(middle[0] + side * half, half)),
    svg("text", { x: 4 - HALF_SIDE, y: -side * HALF_FILLED - 11 }, `${decimal(middle[1] + side * half, half)}i`),
  ]);
  const orbits = Math.max(...points.map(([, orbit]) => orbit));
  const caption =
    `The ${points.length} branch points in the plane of $x$. The group over the closure has ${orbits} orbit${orbits > 1 ? "s" : ""} on them.` +
    (generator ? ` The field's generator is taken as ${complex(generator, Math.hypot(...generator))}.` : "");
  const side = 2 * HALF_SIDE;
  const drawing = svg(
    "svg",
    { class: "plane", viewBox: `${-HALF_SIDE} ${-HALF_SIDE} ${side} ${side}`, role: "img", "aria-label": "The branch points" },
    svg("rect", { class: "guide", x: -HALF_SIDE, y: -HALF_SIDE, width: side, height: side }),
    svg("path", { class: "guide", d: `M${-HALF_SIDE} ${y0}h${side}M${x0} ${-HALF_SIDE}v${side}` }),
    svg("circle", { class: "guide", cx: x0, cy: y0, r: unit, "stroke-dasharray": "3 4" }),
    ...ticks,
    ...points.flatMap(dot),
  );
  return html("figure", "", drawing, html("figcaption", "", ...line(caption)));
}

/**
 * Each box stands one level below the lowest that has an arrow to it.
 * @param {Diagram} picture
 */
function diagram({ name, boxes, arrows }) {
  const depths = boxes.map(() => 0);
  boxes.forEach(() => arrows.forEach(([upper, lower]) => (depths[lower] = Math.max(depths[lower], depths[upper] + 1))));
  const elements = boxes.map((lines) => html("div", "box", ...lines.map((text) => html("div", "", ...line(text)))));
  const levels = Array.from({ length: Math.max(...depths) + 1 }, (_, depth) =>
    html("div", "level", ...elements.filter((_, i) => depths[i] === depth)),
  );
  const strokes = svg("svg", { "aria-hidden": "true" });
  const arrow = (/** @type {[number, number, string]} */ [upper, lower, label]) => {
    const [from, to] = [elements[upper], elements[lower]];
    const [x1, x2] = [from, to].map((box) => box.offsetLeft + box.offsetWidth / 2);
    const [y1, y2] = [from.offsetTop + from.offsetHeight, to.offsetTop];
    return [svg("line", { x1, y1, x2, y2 }), svg("text", { x: 0.25 * x1 + 0.75 * x2, y: 0.25 * y1 + 0.75 * y2 }, label)];
  };
  const drawing = html("div", "diagram", strokes, ...levels);
  const frame = html("div", "scroll", drawing);
  new ResizeObserver(() => {
    strokes.replaceChildren(...arrows.flatMap(arrow));
    frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
  }).observe(drawing);
  const caption = name === "quotients" ? "The covers, from the top down, with their degrees." : "Each lies in the closure of those above it.";
  return html("figure", "broad", frame, html("figcaption", "", caption));
}

/** @param {Picture} picture */
export function drawn(picture) {
  if ("branch_points" in picture) return [plane(picture.branch_points)];
  return picture.diagram.arrows.length ? [diagram(picture.diagram)] : [];
}
