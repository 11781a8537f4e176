/** Buttons, menus and fields. One with a `data-action` sends the server the message of that name. */

/** @import { Send } from "./types.d.ts" */
import { closestTo, controlOf, find, findAll } from "../dom.js";
import { openDeck } from "./decks.js";
import { searchCatalogue } from "./dialogs.js";
import { copyText, upload } from "./files.js";
import { isOpen, setOpen } from "./look.js";

const TYPING_DELAY = 250; // milliseconds after the last key until a field's text is sent
const SENT_WHILE_TYPING = "textarea, [data-action=slide-text][type=text]";

/**
 * Report whatever the user does with the controls.
 * @param {HTMLElement} root
 * @param {Send} send
 */
export function watchControls(root, send) {
  root.addEventListener("click", (event) => {
    const button = closestTo(event, "button");
    if (button instanceof HTMLButtonElement) pressButton(root, button, send);
  });
  root.addEventListener(
    "pointerdown",
    (event) => {
      if (!closestTo(event, ".header")) setOpen(root, "menu", false);
    },
    { capture: true },
  );
  watchFields(root, send);
  watchPointing(root, send);
}

/**
 * Send a control's action, with its name and value.
 * @param {HTMLInputElement | HTMLButtonElement} control
 * @param {Send} send
 */
function report(control, send) {
  let value = control.value;
  if (control instanceof HTMLInputElement && control.type === "checkbox") {
    value = control.checked ? "1" : "";
  }
  send({ action: control.dataset.action ?? "", name: control.name, value });
}

/**
 * Do what a button is for.
 * @param {HTMLElement} root
 * @param {HTMLButtonElement} button
 * @param {Send} send
 */
function pressButton(root, button, send) {
  const { action, toggle } = button.dataset;
  if (toggle) {
    setOpen(root, toggle, !isOpen(root, toggle));
    return;
  }
  setOpen(root, "menu", false);
  if (button.matches("[data-pick]")) {
    const fileInput = /** @type {HTMLElement} */ (button.nextElementSibling);
    fileInput.click();
  }
  if (action === "share") {
    send({ action, value: location.origin + location.pathname });
  } else if (action) {
    report(button, send);
  } else if (button.matches(".copy") && button.parentElement) {
    copyText(find(button.parentElement, "code"), button);
  }
}

/**
 * Report menus, checkboxes, files and text. Sliders are reported by dragging.js.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchFields(root, send) {
  /** @type {WeakMap<HTMLElement, number>} */
  const typingTimers = new WeakMap();

  root.addEventListener("change", (event) => {
    const field = controlOf(event);
    if (field.dataset.action) clearTimeout(typingTimers.get(field));
    if (field.type === "file" && field.name === "deck") openDeck(field, send);
    else if (field.type === "file") upload(field, send);
    else if (field.dataset.action && field.type !== "range") report(field, send);
  });

  root.addEventListener("input", (event) => {
    const field = controlOf(event);
    if (field.type === "search") searchCatalogue(find(root, "dialog"));
    if (!field.matches(SENT_WHILE_TYPING)) return;
    clearTimeout(typingTimers.get(field));
    const sendText = field.dataset.action ? report : upload;
    typingTimers.set(field, setTimeout(sendText, TYPING_DELAY, field, send));
  });
}

/**
 * Light the checks of a part of the grid, or the marks of a slide's words, while the user is on them.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchPointing(root, send) {
  /** @type {HTMLElement | null} */
  let pointedAt = null;

  /** @param {Event} event */
  function point(event) {
    const element = closestTo(event, "[data-checks], .pointer");
    if (element === pointedAt) return;
    // On leaving, the action is that of what was left, and the value is empty.
    const action = (element ?? pointedAt)?.dataset.words ? "point-words" : "point";
    send({ action, value: element?.dataset.words ?? element?.dataset.checks ?? "" });
    markPointedChecks(root, element?.dataset.checks ?? "");
    pointedAt = element;
  }

  root.addEventListener("pointerover", (event) => {
    const isTapOnGrid = event.pointerType === "touch" && closestTo(event, "[data-checks]");
    if (!isTapOnGrid) point(event);
  });
  root.addEventListener("focusin", (event) => {
    // A click or a tap leaves the focus on the grid too, but only the keyboard points with it.
    const inGrid = closestTo(event, "[data-checks]");
    if (!inGrid || inGrid.matches(":focus-visible")) point(event);
  });
}

/**
 * Mark the grid's strips for some checks, and no others.
 * @param {HTMLElement} root
 * @param {string} names Such as "X7,Z16".
 */
function markPointedChecks(root, names) {
  const pointed = names.split(",");
  for (const band of findAll(root, ".check-grid .band")) {
    band.classList.toggle("pointed-at", pointed.includes(band.dataset.checks ?? ""));
  }
}
