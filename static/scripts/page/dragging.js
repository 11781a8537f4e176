/** Sliders, and pictures that turn under the pointer. */

/** @import { Send } from "./types.d.ts" */
import { controlOf, find, findAll } from "../dom.js";
import { CLICK_SLACK } from "./pointer.js";

/**
 * @typedef {{ action: "slide", name: string, value: string }} Slide
 * @typedef {{ action: "drag", pane: number, right: number, down: number }} Drag
 */

/** Sends one report at a time. The moves made while it is unanswered are merged into the next. */
export class DragReporter {
  /** @type {Slide | Drag | null} */
  unsent = null;
  awaitingAnswer = false;
  /** Whether the next report is the first of its gesture, which makes a new step for Undo. */
  startsGesture = true;

  /** @param {Send} send */
  constructor(send) {
    this.send = send;
  }

  /**
   * Send a move now if the last has been answered, and otherwise keep it.
   * @param {Slide | Drag} move
   */
  report(move) {
    if (move.action === "drag" && this.unsent?.action === "drag") {
      move.right += this.unsent.right;
      move.down += this.unsent.down;
    }
    this.unsent = move;
    if (!this.awaitingAnswer) this.sendNext();
  }

  /** Send the move that was kept, if there is one. Call this whenever the server has answered. */
  sendNext() {
    this.awaitingAnswer = this.unsent !== null;
    if (!this.unsent) return;
    this.send({ ...this.unsent, fresh: this.startsGesture });
    this.startsGesture = false;
    this.unsent = null;
  }
}

/**
 * Report the moves of sliders, and drags on the pictures that can be turned.
 * @param {HTMLElement} root
 * @param {DragReporter} reporter
 */
export function watchDrags(root, reporter) {
  root.addEventListener("input", (event) => {
    const { type, name, value } = controlOf(event);
    if (type === "range") reporter.report({ action: "slide", name, value });
  });
  root.addEventListener(
    "pointerdown",
    () => {
      reporter.startsGesture = true;
    },
    { capture: true },
  );
  for (const [pane, section] of findAll(root, ".pane").entries()) {
    find(section, ".plot").addEventListener(
      "pointerdown",
      (press) => {
        if (section.dataset.drags === "true" && press.button === 0)
          followDrag(press, pane, reporter);
      },
      { capture: true },
    );
  }
}

/**
 * Report each move of the pointer from a press until its release, wherever on the page it goes.
 * @param {PointerEvent} press
 * @param {number} pane
 * @param {DragReporter} reporter
 */
function followDrag(press, pane, reporter) {
  let previous = press;

  /** @param {PointerEvent} event */
  function move(event) {
    const right = event.clientX - previous.clientX;
    const down = event.clientY - previous.clientY;
    const mayBeClick = previous === press && Math.hypot(right, down) < CLICK_SLACK;
    if (mayBeClick) return;
    previous = event;
    reporter.report({ action: "drag", pane, right, down });
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  window.addEventListener("pointermove", move, options);
  window.addEventListener("pointerup", () => listening.abort(), options);
  window.addEventListener("pointercancel", () => listening.abort(), options);
}
