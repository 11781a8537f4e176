/** Zooming with two fingers, which hold the points that they came down on. */

/** @import { BokehRange } from "./types.d.ts" */
import { figureOf, windowOf } from "./bokeh.js";

/**
 * Where two fingers are, in pixels from the plot's bottom left corner.
 * @typedef {object} Grip
 * @property {number} x The point half way between them.
 * @property {number} y
 * @property {number} gap How far apart they are; never zero.
 */

/**
 * Pan and zoom a plot under two fingers.
 * Bokeh's own pinch zooms by a step for each event instead, so it is not told of them.
 * @param {HTMLElement} plot
 * @param {number} pane
 */
export function watchPinch(plot, pane) {
  /** @type {Map<number, PointerEvent>} The latest event of each finger that is down. */
  const fingers = new Map();
  /** @type {{ grip: Grip, window: number[] } | null} How things stood when the pinch began. */
  let start = null;

  /**
   * @param {"pointerdown" | "pointermove" | "pointerup" | "pointercancel"} type
   * @param {(event: PointerEvent) => void} handler
   */
  function onTouch(type, handler) {
    plot.addEventListener(
      type,
      (event) => {
        if (event.pointerType === "touch" && figureOf(pane)) handler(event);
      },
      { capture: true },
    );
  }

  onTouch("pointerdown", (event) => {
    if (event.isPrimary) fingers.clear();
    fingers.set(event.pointerId, event);
    start = fingers.size > 1 ? { grip: gripOf(fingers, plot), window: windowOf(pane) } : null;
    if (start) event.stopPropagation();
  });
  onTouch("pointermove", (event) => {
    if (fingers.has(event.pointerId)) fingers.set(event.pointerId, event);
    if (!start) return;
    event.stopPropagation();
    if (fingers.size > 1) followGrip(plot, pane, start, gripOf(fingers, plot));
  });
  onTouch("pointerup", (event) => fingers.delete(event.pointerId));
  onTouch("pointercancel", (event) => fingers.delete(event.pointerId));

  // Otherwise a quick drag starts an unseen fling, and Chromium spends the next tap on stopping it.
  plot.addEventListener(
    "touchmove",
    (event) => {
      if (event.cancelable) event.preventDefault();
    },
    { passive: false },
  );
}

/**
 * Return the grip of the first two fingers.
 * @param {Map<number, PointerEvent>} fingers
 * @param {HTMLElement} plot
 * @returns {Grip}
 */
function gripOf(fingers, plot) {
  const [first, second] = fingers.values();
  const box = plot.getBoundingClientRect();
  return {
    x: (first.clientX + second.clientX) / 2 - box.left,
    y: box.bottom - (first.clientY + second.clientY) / 2,
    gap: Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) + 1,
  };
}

/**
 * Move a pane's window so that what was between the fingers at the start is between them now.
 * @param {HTMLElement} plot
 * @param {number} pane
 * @param {{ grip: Grip, window: number[] }} start
 * @param {Grip} grip
 */
function followGrip(plot, pane, start, grip) {
  const box = plot.getBoundingClientRect();
  const [left, bottom, right] = start.window;
  const pixelAtStart = (right - left) / box.width;
  const pixel = (pixelAtStart * start.grip.gap) / grip.gap;
  const heldX = left + pixelAtStart * start.grip.x;
  const heldY = bottom + pixelAtStart * start.grip.y;

  const figure = figureOf(pane);
  setRange(figure.x_range, heldX - pixel * grip.x, pixel * box.width);
  setRange(figure.y_range, heldY - pixel * grip.y, pixel * box.height);
  window.dispatchEvent(new CustomEvent("explorer-moved", { detail: figure.name }));
}

/**
 * Set both ends of an axis at once.
 * @param {BokehRange} range
 * @param {number} start
 * @param {number} length
 */
function setRange(range, start, length) {
  range.setv({ start, end: start + length });
}
