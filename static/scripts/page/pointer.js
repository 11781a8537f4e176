/** Clicks, hovering, pans and sizes of the two plots. Positions go out in the scene's own units. */

/** @import { Send } from "./types.d.ts" */
/** @import { Tooltip } from "./tooltip.js" */
import { findAll } from "../dom.js";
import { figureOf, windowOf } from "./bokeh.js";
import { watchPinch } from "./pinching.js";

export const CLICK_SLACK = 5; // pixels that a press may wander and still be a click
const FINGER_REACH = 2.4; // how many times further than a mouse a finger may wander, and reach
const HOVER_DELAY = 90; // milliseconds that the pointer rests before a tooltip is asked for
const PAN_DELAY = 140; // milliseconds that a plot rests before its pan or zoom is reported

/**
 * Report to the server whatever the pointer does to the plots, and their sizes.
 * @param {HTMLElement} root
 * @param {Tooltip} tooltip
 * @param {Send} send
 */
export function watchPlots(root, tooltip, send) {
  for (const [pane, plot] of findAll(root, ".plot").entries()) {
    watchClicks(plot, pane, send);
    watchHover(plot, pane, tooltip, send);
    watchPinch(plot, pane);
  }
  watchPans(root, send);
  watchSizes(root, send);
}

/**
 * Hear a pointer's events before Bokeh does, whenever the pane has a figure.
 * @param {HTMLElement} plot
 * @param {number} pane
 * @param {"pointerdown" | "pointermove" | "pointerup"} type
 * @param {(event: PointerEvent) => void} handler
 */
function listen(plot, pane, type, handler) {
  plot.addEventListener(
    type,
    (event) => {
      if (figureOf(pane)) handler(event);
    },
    { capture: true },
  );
}

/**
 * Return where in the scene an event happened, as [x, y, the size of a pixel].
 * @param {HTMLElement} plot
 * @param {number} pane
 * @param {PointerEvent} event
 */
function scenePosition(plot, pane, event) {
  const box = plot.getBoundingClientRect();
  const [left, , right, top] = windowOf(pane);
  const pixel = (right - left) / box.width;
  const x = left + (event.clientX - box.left) * pixel;
  const y = top - (event.clientY - box.top) * pixel;
  return [x, y, pixel];
}

/**
 * Report a press that ends close to where it began as a tap.
 * @param {HTMLElement} plot
 * @param {number} pane
 * @param {Send} send
 */
function watchClicks(plot, pane, send) {
  /** @type {PointerEvent | null} */
  let press = null;
  listen(plot, pane, "pointerdown", (event) => {
    press = event.button === 0 && event.isPrimary ? event : null;
  });
  listen(plot, pane, "pointerup", (event) => {
    if (!press) return;
    const wandered = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    const reach = event.pointerType === "touch" ? FINGER_REACH : 1;
    if (wandered < CLICK_SLACK * reach) {
      send({ action: "tap", pane, at: scenePosition(plot, pane, event), reach });
    }
    press = null;
  });
}

/**
 * Ask for a tooltip when the pointer rests, and hide it when the pointer does anything else.
 * @param {HTMLElement} plot
 * @param {number} pane
 * @param {Tooltip} tooltip
 * @param {Send} send
 */
function watchHover(plot, pane, tooltip, send) {
  const hide = () => tooltip.hide();
  listen(plot, pane, "pointerdown", hide);
  listen(plot, pane, "pointermove", (event) => {
    hide();
    tooltip.pointer = event;
    if (event.buttons) return;
    tooltip.hoverTimer = setTimeout(() => {
      send({ action: "hover", pane, at: scenePosition(plot, pane, event), serial: tooltip.serial });
    }, HOVER_DELAY);
  });
  plot.addEventListener("wheel", hide, { capture: true });
  plot.addEventListener("pointerleave", hide);
}

/**
 * Report a pane's window once a pan or zoom has come to rest.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchPans(root, send) {
  /** @type {number | null} */
  let movingPane = null;
  let timer = 0;

  function report() {
    clearTimeout(timer);
    if (movingPane === null) return;
    send({ action: "moved", pane: movingPane, window: windowOf(movingPane) });
    movingPane = null;
  }

  window.addEventListener("explorer-moved", ({ detail: figureName }) => {
    const pane = Number(figureName.slice(-1));
    if (pane !== movingPane) report();
    clearTimeout(timer);
    movingPane = pane;
    findAll(root, ".overlay")[pane].hidden = true; // until the server has placed it again
    timer = setTimeout(report, PAN_DELAY);
  });
  // A zoom is reported before whatever the user does next, so that it cannot land on another view.
  root.addEventListener("pointerdown", report, { capture: true });
  root.addEventListener("change", report, { capture: true });
}

/**
 * Report the size of each pane, and which are out of sight, now and whenever either changes.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchSizes(root, send) {
  const canvases = findAll(root, ".pane > .canvas");
  let lastReport = "";

  function report() {
    const sizes = canvases.map((canvas) => [canvas.clientWidth, canvas.clientHeight]);
    const behind = panesBehind(root);
    const thisReport = String([sizes, behind]);
    if (thisReport !== lastReport) send({ action: "sizes", sizes, behind });
    lastReport = thisReport;
  }

  new MutationObserver(report).observe(root, { attributeFilter: ["data-second", "data-lesson"] });
  report();
  const observer = new ResizeObserver(report);
  for (const canvas of canvases) observer.observe(canvas);
}

/**
 * Return, for each pane, whether a small screen has put it behind the other.
 * Until the server has said which is in front, both count as behind.
 * @param {HTMLElement} root
 */
function panesBehind(root) {
  const panes = findAll(root, ".pane");
  const behind = panes.map((pane) => getComputedStyle(pane).position === "absolute");
  if (root.dataset.front) return behind;
  return panes.map(() => behind.includes(true));
}
