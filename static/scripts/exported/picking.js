/** Which qubit or check a click is on, in an exported picture. */

/** @import { Aim, Pane, Pauli } from "./types.d.ts" */
import { PAULIS } from "./operators.js";

const MOUSE_REACH = 6; // pixels by which a click may miss
const FINGER_REACH = 16;
const CHECK_RADIUS = 14; // in the SVG's units, since the data gives no sizes for checks

/**
 * Return where a click is in the pane under it, or null if it is in none that can be clicked.
 * @param {Pane[]} panes
 * @param {MouseEvent} event
 * @returns {Aim | null}
 */
export function aimOf(panes, event) {
  const byFinger = event instanceof PointerEvent && event.pointerType === "touch";
  for (const { svg, data } of panes) {
    const toScreen = svg.getScreenCTM();
    if (!data || !toScreen || !svg.contains(/** @type {Node} */ (event.target))) continue;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
    const [left, bottom, right, top] = data.box;
    if (x >= left && x <= right && y >= top && y <= bottom) {
      const pixelsPerUnit = toScreen.a;
      return { data, x, y, reach: (byFinger ? FINGER_REACH : MOUSE_REACH) / pixelsPerUnit };
    }
  }
  return null;
}

/**
 * Return the qubit whose mark or edge is nearest to a click, or null if none is within reach.
 * @param {Aim} aim
 */
export function qubitAt({ data, x, y, reach }) {
  let nearest = null;
  let leastGap = reach;
  for (const [spotX, spotY, diameter, qubit] of data.spots) {
    const gap = Math.hypot(spotX - x, spotY - y) - diameter / 2;
    if (gap < leastGap) {
      nearest = qubit;
      leastGap = gap;
    }
  }
  for (const [startX, startY, endX, endY, qubit] of data.edges) {
    const gap = distanceToSegment(x - startX, y - startY, endX - startX, endY - startY);
    if (gap < leastGap) {
      nearest = qubit;
      leastGap = gap;
    }
  }
  return nearest;
}

/**
 * Return how far (x, y) is from the segment that joins the origin to (endX, endY).
 * @param {number} x
 * @param {number} y
 * @param {number} endX
 * @param {number} endY
 */
function distanceToSegment(x, y, endX, endY) {
  const lengthSquared = endX ** 2 + endY ** 2;
  if (lengthSquared === 0) return Math.hypot(x, y);
  const along = Math.max(0, Math.min(1, (x * endX + y * endY) / lengthSquared));
  return Math.hypot(along * endX - x, along * endY - y);
}

/**
 * Return the check that is nearest to a click, or null if none is within reach.
 * @param {Aim} aim
 * @returns {{ pauli: Pauli, row: number } | null}
 */
export function checkAt({ data, x, y, reach }) {
  let nearest = null;
  let leastGap = reach + CHECK_RADIUS;
  for (const pauli of PAULIS) {
    for (const [row, [checkX, checkY]] of data.places[pauli].entries()) {
      const gap = Math.hypot(checkX - x, checkY - y);
      if (gap < leastGap) {
        nearest = { pauli, row };
        leastGap = gap;
      }
    }
  }
  return nearest;
}
