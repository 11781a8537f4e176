/** The one tooltip, which follows the pointer. */

import { closestTo, find } from "../dom.js";
import { showRegion } from "./regions.js";

const POINTER_GAP = 16; // pixels between the pointer and the tooltip
const EDGE_GAP = 8; // pixels between the tooltip and the edge of the window

export class Tooltip {
  /** Goes out with each hover and comes back with its answer, so that a late one is ignored. */
  serial = 0;
  /** Where the pointer last was. */
  pointer = { clientX: 0, clientY: 0 };
  hoverTimer = 0;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.element = find(root, ".tooltip");
    root.addEventListener("pointerdown", (event) => {
      this.hide();
      if (event.pointerType === "touch") this.showTitle(event);
    });
  }

  /** Hide the tooltip, and forget any hover that has not been answered. */
  hide() {
    this.serial += 1;
    clearTimeout(this.hoverTimer);
    this.element.hidden = true;
  }

  /**
   * Show the server's answer to a hover, unless the pointer has moved on.
   * @param {string} html
   * @param {number} serial
   */
  showAnswer(html, serial) {
    if (serial !== this.serial || !html) return;
    showRegion(this.element, html);
    this.showBesidePointer();
  }

  /**
   * Show the title of what was tapped: why a button is off, or what a number means.
   * A finger cannot hover, so the browser never shows it.
   * @param {PointerEvent} event
   */
  showTitle(event) {
    const titled = closestTo(event, "[title]");
    if (!titled || titled.matches("button:enabled")) return;
    this.pointer = event;
    this.element.textContent = titled.title;
    this.showBesidePointer();
  }

  /** Put the tooltip below and to the right of the pointer, but inside the window. */
  showBesidePointer() {
    const { element, pointer } = this;
    element.hidden = false;
    element.style.left = "0"; // so that it is measured with room to spread
    const furthestLeft = innerWidth - element.offsetWidth - EDGE_GAP;
    const furthestTop = innerHeight - element.offsetHeight - EDGE_GAP;
    element.style.left = `${Math.min(pointer.clientX + POINTER_GAP, furthestLeft)}px`;
    element.style.top = `${Math.min(pointer.clientY + POINTER_GAP, furthestTop)}px`;
  }
}
