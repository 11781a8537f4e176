/** Marking the qubits of a check in an exported picture, with no number lying on another. */

/** @import { Colours, Spot } from "./types.d.ts" */
import { addShape, addText } from "./shapes.js";

// Lengths are in the SVG's units, which are points.
const RIM_WIDTH = { selected: 2.4, other: 1.5 };
const HALF_DIGIT = 2.4;
const MARGIN = 2.5; // between a number and the rim of its disc
const SMALLEST_FONT = 7;
const DOT_RADIUS = 2.6;
const TAG = { font: 8, digitWidth: 5.6, height: 9, gaps: [6, 15, 24], directions: 12 };

/** @typedef {{ x: number, y: number, halfWidth: number, halfHeight: number }} Box */

/**
 * Return the size of font in which a number fits a circle: its radius, or less for many digits.
 * @param {string} number
 * @param {number} radius
 */
export function fontToFit(number, radius) {
  const room = 1.2; // as a multiple of the radius
  const digitWidth = 0.55; // as a share of the font's size
  return (room * radius) / Math.max(room, digitWidth * number.length);
}

/**
 * Return the attributes of the rim round a qubit, which is heavier if it is the selected one.
 * @param {Spot} spot
 * @param {number | null} selected
 * @param {Colours} colours
 */
export function rimOf([x, y, , qubit], selected, colours) {
  return {
    cx: x,
    cy: y,
    fill: colours.background,
    stroke: qubit === selected ? colours.ink : colours.rim,
    "stroke-width": qubit === selected ? RIM_WIDTH.selected : RIM_WIDTH.other,
    "data-qubit": qubit + 1,
  };
}

/**
 * Draw some qubits as numbered discs. Where discs would touch, each is a dot with its number near.
 * A number for which there is no room is left to the words under the picture.
 * @param {Element} group
 * @param {Spot[]} spots
 * @param {number | null} selected
 * @param {Colours} colours
 * @param {number[]} paneBox
 */
export function drawNumberedQubits(group, spots, selected, colours, paneBox) {
  const crowded = spots.filter((spot) => spots.some((other) => discsTouch(spot, other)));
  /** @type {Box[]} */
  const taken = [];
  for (const spot of spots) {
    const [x, y, , qubit] = spot;
    const isCrowded = crowded.includes(spot);
    const radius = isCrowded ? DOT_RADIUS : discRadius(spot);
    addShape(group, "circle", { ...rimOf(spot, selected, colours), r: radius });
    taken.push({ x, y, halfWidth: radius, halfHeight: radius });
    if (isCrowded) continue;
    const number = String(qubit + 1);
    addText(group, [x, y], Math.max(SMALLEST_FONT, fontToFit(number, radius)), colours.ink, number);
  }
  for (const spot of crowded) {
    const box = tagBoxes(spot).find((candidate) => isClear(candidate, taken, paneBox));
    if (!box) continue;
    taken.push(box);
    drawTag(group, spot, box, colours);
  }
}

/**
 * Return the radius of a disc that covers a qubit's mark and holds its number.
 * @param {Spot} spot
 */
function discRadius([, , diameter, qubit]) {
  return Math.max(diameter / 2, HALF_DIGIT * String(qubit + 1).length + MARGIN);
}

/**
 * Return whether the discs of two different spots would touch.
 * @param {Spot} spot
 * @param {Spot} other
 */
function discsTouch(spot, other) {
  const distance = Math.hypot(spot[0] - other[0], spot[1] - other[1]);
  return spot !== other && distance < discRadius(spot) + discRadius(other);
}

/**
 * Return the boxes round a dot in which its number could go, nearest first.
 * @param {Spot} spot
 * @returns {Box[]}
 */
function tagBoxes([x, y, , qubit]) {
  const halfWidth = (TAG.digitWidth * String(qubit + 1).length) / 2 + 1;
  const halfHeight = TAG.height / 2;
  const boxes = [];
  for (const gap of TAG.gaps) {
    for (let i = 0; i < TAG.directions; i++) {
      const angle = (2 * Math.PI * i) / TAG.directions;
      boxes.push({
        x: x + (gap + halfWidth) * Math.sin(angle),
        y: y - (gap + halfHeight) * Math.cos(angle),
        halfWidth,
        halfHeight,
      });
    }
  }
  return boxes;
}

/**
 * Return whether a box is inside the pane, and touches none that is taken.
 * @param {Box} box
 * @param {Box[]} taken
 * @param {number[]} paneBox
 */
function isClear({ x, y, halfWidth, halfHeight }, taken, [left, bottom, right, top]) {
  if (x - halfWidth < left || x + halfWidth > right) return false;
  if (y - halfHeight < top || y + halfHeight > bottom) return false;
  return taken.every(
    (other) =>
      Math.abs(x - other.x) > halfWidth + other.halfWidth ||
      Math.abs(y - other.y) > halfHeight + other.halfHeight,
  );
}

/**
 * Write a dot's number in a box, with a thin line back to the dot.
 * @param {Element} group
 * @param {Spot} spot
 * @param {Box} box
 * @param {Colours} colours
 */
function drawTag(group, [dotX, dotY, , qubit], { x, y, halfWidth, halfHeight }, colours) {
  addShape(group, "path", {
    d: `M${dotX} ${dotY} ${x} ${y}`,
    stroke: colours.ink,
    "stroke-width": 0.5,
  });
  addShape(group, "rect", {
    x: x - halfWidth,
    y: y - halfHeight,
    width: 2 * halfWidth,
    height: 2 * halfHeight,
    rx: 2,
    fill: colours.background,
  });
  addText(group, [x, y], TAG.font, colours.ink, String(qubit + 1));
}
