/** The state of the page's frame, which the style sheets read from data attributes and variables. */

/** @import { Look } from "./types.d.ts" */
import { findAll } from "../dom.js";
import { store } from "./storage.js";

/**
 * Open or close what is folded away: the "menu", the toolbars' "extras", or on a small screen the
 * "side" or the "second" pane. The server never hears of it.
 * @param {HTMLElement} root
 * @param {string} name
 * @param {boolean} open
 */
export function setOpen(root, name, open) {
  const { activeElement } = /** @type {ShadowRoot} */ (root.getRootNode());
  const switchHadFocus = activeElement?.matches(".switch");
  if (isOpen(root, name) !== open) root.dataset[name] = String(open);
  // Each pane has a switch to the other, and the focus must not stay on one that is out of sight.
  if (switchHadFocus) findAll(root, ".switch")[open ? 1 : 0].focus();
}

/**
 * Return whether a part that `setOpen` names is open.
 * @param {HTMLElement} root
 * @param {string} name
 */
export function isOpen(root, name) {
  return root.dataset[name] === "true";
}

/**
 * Apply the theme, the mode and the arrangement of the panes.
 * @param {HTMLElement} root
 * @param {Look} look
 */
export function showLook(root, look) {
  const { theme, present, mode, lesson, editing } = look;
  Object.assign(root.dataset, { theme, present, mode, lesson, editing });

  // The user's choice of which pane is in front stands until something else is shown.
  const front = String(look.front);
  const [, secondFirst] = look.front;
  if (look.panes.length < 2) setOpen(root, "second", false);
  else if (front !== root.dataset.front) setOpen(root, "second", secondFirst);
  root.dataset.front = front;

  if (look.place) store("place", look.place);
  for (const [role, colour] of Object.entries(look.colours)) {
    root.style.setProperty(`--${role}`, colour);
  }
  for (const [i, pane] of findAll(root, ".pane").entries()) {
    pane.dataset.shows = look.panes[i] ?? "nothing";
    pane.dataset.drags = String(look.drags[i] ?? false);
  }
}
