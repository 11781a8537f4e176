/** Adding shapes and text to an SVG. */

/** @import { Pauli } from "./types.d.ts" */

const BASELINE_DROP = 0.36; // from the middle of a digit to its baseline, as a share of the font

/** @typedef {Record<string, string | number>} Attributes */

/**
 * Append an SVG element to `parent`, and return it.
 * @param {Element} parent
 * @param {string} tag
 * @param {Attributes} attributes
 */
export function addShape(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/**
 * Append bold text that is centred on a point.
 * @param {Element} parent
 * @param {number[]} centre
 * @param {number} fontSize
 * @param {string} colour
 * @param {string} text
 */
export function addText(parent, [x, y], fontSize, colour, text) {
  const element = addShape(parent, "text", {
    x,
    y: y + BASELINE_DROP * fontSize,
    "font-size": fontSize,
    "font-weight": "bold",
    "font-family": "sans-serif",
    "text-anchor": "middle",
    fill: colour,
  });
  element.textContent = text;
}

/**
 * Append a Pauli's shape: a square for X, and a diamond for Z.
 * @param {Element} parent
 * @param {Pauli} pauli
 * @param {number[]} centre
 * @param {number} side
 * @param {Attributes} attributes
 */
export function addPauliShape(parent, pauli, [x, y], side, attributes) {
  addShape(parent, "rect", {
    x: x - side / 2,
    y: y - side / 2,
    width: side,
    height: side,
    transform: `rotate(${pauli === "Z" ? 45 : 0} ${x} ${y})`,
    ...attributes,
  });
}
