// The engine's SVG, as part of the page.

import { element } from "./dom.js";

/** @import { Path } from "./protocol.d.ts" */

/** A picture shrinks no further than this to fit. Then it scrolls. */
const SMALLEST_SCALE = 0.55;

/**
 * @param {string | null} svg
 * @param {string} label
 */
export function picture(svg, label) {
  if (svg === null) {
    return element("p", "faint", "It is too large to draw here.");
  }
  // The page has its own styles and arrowheads. Users' text is escaped, so this cannot touch it.
  const bare = svg.replace(
    /<style[^]*?<\/style>|<defs>[^]*?<\/defs>| marker-end="url\(#head\)"/g,
    "",
  );
  const parsed = new DOMParser().parseFromString(bare, "image/svg+xml").documentElement;
  const drawing = document.importNode(parsed, true);
  drawing.style.minWidth = `${SMALLEST_SCALE * Number(drawing.getAttribute("width"))}px`;
  const frame = element("div", "picture", drawing);
  frame.role = "group";
  frame.ariaLabel = label;
  return frame;
}

/**
 * @param {ParentNode} frame
 * @param {number} number
 */
export function stateOf(frame, number) {
  const state = frame.querySelector(`[data-state="${number}"]`);
  return state instanceof SVGElement ? state : null;
}

/**
 * @param {ParentNode} frame
 * @param {Path | null} path
 */
export function light(frame, path) {
  for (const part of frame.querySelectorAll(".accepted, .rejected")) {
    part.classList.remove("accepted", "rejected");
  }
  if (path === null) {
    return;
  }
  const states = new Set(path.states.map(String));
  const arrows = new Set(
    path.states.slice(1).map((target, place) => `${path.states[place]} ${target}`),
  );
  for (const part of frame.querySelectorAll(".state, .arrow")) {
    const ends = `${part.getAttribute("data-source")} ${part.getAttribute("data-target")}`;
    if (states.has(part.getAttribute("data-state") ?? "") || arrows.has(ends)) {
      part.classList.add(path.is_accepting ? "accepted" : "rejected");
    }
  }
}
