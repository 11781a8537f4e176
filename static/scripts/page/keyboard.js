/** Shortcuts, each of which presses a button; and the keys of a picture that has the focus. */

/** @import { Send } from "./types.d.ts" */
import { controlOf, findAll, findAs } from "../dom.js";

/** @type {Record<string, string>} The selector of the button that each key presses. */
const SHORTCUTS = {
  i: "[name=mode][value=inspect]",
  x: "[name=mode][value=x]",
  z: "[name=mode][value=z]",
  m: "[name=mode][value=multiply]",
  h: "[name=hint]",
  s: "[data-action=shorten]",
  t: "[data-action=turn]",
  o: "[data-action=orbit-sum]",
  d: ".decode",
  c: "[data-action=clear]",
  n: "[data-action=step-check][value=next]",
  b: "[data-action=step-check][value=previous]",
  p: "[name=present]",
  "?": "[value=keys]",
  ArrowLeft: ".previous",
  ArrowRight: ".next",
  PageUp: ".previous",
  PageDown: ".next",
  Escape: "[name=present][value='']",
};

/** @type {Record<string, string>} The action of each key, with Ctrl or Cmd held. */
const CONTROL_SHORTCUTS = { z: "undo", Z: "redo", y: "redo" };

const PICTURE_KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", ",", ".", "Enter", " "];
const TEXT_FIELDS = "input:not([type=range]), textarea";
const ALL_FIELDS = "input, select, textarea, [role=slider]";

/**
 * Act on the page's keys.
 * @param {HTMLElement} root
 * @param {Send} send
 */
export function watchKeys(root, send) {
  watchFocus(root, send);
  window.addEventListener("keydown", (event) => handleKey(root, event, send), { capture: true });
}

/**
 * Return the element that an event began on, even inside the shadow roots of Panel and Bokeh.
 * @param {Event} event
 */
function innermostTarget(event) {
  return /** @type {HTMLElement} */ (event.composedPath()[0]);
}

/**
 * Let only the keyboard leave the focus on a picture, menu or slider, and report a picture's.
 * After a click the arrows must go on stepping through slides.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchFocus(root, send) {
  let usingPointer = false;
  root.addEventListener(
    "pointerdown",
    () => {
      usingPointer = true;
    },
    { capture: true },
  );
  window.addEventListener(
    "keydown",
    (event) => {
      const choosingInMenu = innermostTarget(event).localName === "select" && event.key !== "Tab";
      if (!choosingInMenu) usingPointer = false;
    },
    { capture: true },
  );
  root.addEventListener("change", (event) => {
    const control = controlOf(event);
    if (usingPointer && control.matches(":not(dialog *):is(select, [type=range])")) control.blur();
  });
  for (const [pane, plot] of findAll(root, ".plot").entries()) {
    plot.addEventListener("focusin", (event) => {
      if (usingPointer) innermostTarget(event).blur();
      else send({ action: "key", pane, key: "focus" });
    });
    plot.addEventListener("blur", () => {
      if (root.querySelector(".cursor")) send({ action: "key", pane, key: "blur" });
    });
  }
}

/**
 * Do what a key asks, unless it is meant for a dialog, a field or the browser.
 * @param {HTMLElement} root
 * @param {KeyboardEvent} event
 * @param {Send} send
 */
function handleKey(root, event, send) {
  if (event.altKey || findAs(HTMLDialogElement, root, "dialog").open) return;
  const { key } = event;
  const target = innermostTarget(event);
  const withControl = event.ctrlKey || event.metaKey;
  const plots = findAll(root, ".plot");

  if (plots.includes(target) && PICTURE_KEYS.includes(key) && !withControl) {
    event.preventDefault();
    send({ action: "key", pane: plots.indexOf(target), key });
    return;
  }

  // Menus and sliders have no undo of their own, and a presenter's clicker must get past them.
  const fieldsThatTakeIt = withControl || key.startsWith("Page") ? TEXT_FIELDS : ALL_FIELDS;
  if (target instanceof Element && target.matches(fieldsThatTakeIt)) return;

  if (withControl) {
    if (!(key in CONTROL_SHORTCUTS)) return;
    event.preventDefault();
    send({ action: CONTROL_SHORTCUTS[key] });
  } else if (key === "g") {
    plots.findLast((plot) => plot.checkVisibility({ visibilityProperty: true }))?.focus();
  } else if (key in SHORTCUTS) {
    const [button] = findAll(root, `button${SHORTCUTS[key]}`);
    if (!button) return;
    event.preventDefault();
    event.stopPropagation();
    button.click();
  }
}
