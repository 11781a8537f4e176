/** The one dialog, and the catalogue's search in it. */

/** @import { Send } from "./types.d.ts" */
import { findAll } from "../dom.js";

const THOUSANDS_COMMA = /(?<=\d),(?=\d{3})/g;
const FOCUSABLE = "a, button, input, select, textarea, [tabindex]";
const MATCHING_ENTRY = ".entry:not([hidden])";

/**
 * Return text as it is searched: in lower case, with subscripts as digits and 6,600 as 6600.
 * @param {string} text
 */
function searchable(text) {
  return text.normalize("NFKD").toLowerCase().replace(THOUSANDS_COMMA, "");
}

/**
 * Return whether text holds a word. A number must match whole, so that 36 does not find 360.
 * @param {string} text
 * @param {string} word
 */
function holdsWord(text, word) {
  if (!/^\d+$/.test(word)) return text.includes(word);
  /** @type {string[]} */
  const numbers = text.match(/[\d.]*\d/g) ?? [];
  return numbers.includes(word);
}

/**
 * Show only the catalogue's entries that hold every word in its search field.
 * @param {HTMLElement} dialog
 */
export function searchCatalogue(dialog) {
  /** @type {HTMLInputElement | null} */
  const field = dialog.querySelector("[type=search]");
  const words = searchable(field?.value ?? "").match(/[\p{L}\d.]+/gu) ?? [];
  for (const entry of findAll(dialog, ".entry")) {
    const text = searchable(`${entry.textContent} ${entry.dataset.words}`);
    entry.hidden = !words.every((word) => holdsWord(text, word));
  }
  for (const shelf of findAll(dialog, ".shelves section")) {
    shelf.hidden = !shelf.querySelector(MATCHING_ENTRY);
  }
  const anyMatch = dialog.querySelector(MATCHING_ENTRY) !== null;
  dialog.querySelector(".none")?.toggleAttribute("hidden", anyMatch);
}

/**
 * Open the dialog if the server has filled it, and close it if the server has emptied it.
 * @param {HTMLDialogElement} dialog
 */
export function showDialog(dialog) {
  searchCatalogue(dialog);
  const hasContents = dialog.childElementCount > 0;
  if (hasContents && !dialog.open) {
    dialog.showModal();
    const [copyLinkButton] = findAll(dialog, ".address + .copy");
    copyLinkButton?.click(); // Share copies its link as it opens
  } else if (!hasContents && dialog.open) {
    dialog.close();
  }
}

/**
 * Have Escape ask the server to close the dialog, and keep Tab inside it.
 * @param {HTMLDialogElement} dialog
 * @param {Send} send
 */
export function watchDialog(dialog, send) {
  dialog.addEventListener("cancel", (event) => {
    event.preventDefault();
    // A file chooser that is dismissed sends the same event.
    if (event.target === dialog) send({ action: "dialog", value: "" });
  });
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Tab") return;
    const stops = findAll(dialog, FOCUSABLE).filter(
      (element) => !element.hasAttribute("disabled") && element.checkVisibility(),
    );
    if (event.shiftKey) stops.reverse();
    if (event.target !== stops.at(-1)) return;
    event.preventDefault();
    stops[0].focus();
  });
}
