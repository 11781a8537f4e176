/** The user's deck: opening it, telling the server what was stored, and its slides on screen. */

/** @import { Send } from "./types.d.ts" */
import { closestTo, find, findAll } from "../dom.js";
import { base64Of } from "./files.js";
import { STORAGE_KEYS, store, stored } from "./storage.js";

/**
 * Send the deck that was chosen in a file input.
 * One byte past the limit is enough for the server to see that it is too large.
 * @param {HTMLInputElement} input
 * @param {Send} send
 */
export async function openDeck(input, send) {
  const file = input.files?.[0];
  if (file) {
    const data = await base64Of(file.slice(0, Number(input.dataset.most) + 1));
    send({ action: "open-deck", source: file.name, data });
  }
  input.value = ""; // so that the same file can be chosen again
}

/**
 * Tell the server what this browser has stored, now and whenever another tab changes the deck.
 * @param {Send} send
 */
export function watchStoredDeck(send) {
  function report() {
    const strip = Boolean(stored("strip"));
    send({ action: "kept", deck: stored("deck"), place: stored("place"), strip });
  }

  if (stored("deck") || stored("place")) report();
  window.addEventListener("storage", ({ key }) => {
    if (key === STORAGE_KEYS.deck) report();
  });
}

/**
 * Move a slide when its thumbnail is dropped on another.
 * @param {HTMLElement} root
 * @param {Send} send
 */
export function watchThumbnails(root, send) {
  /** @type {HTMLElement | null} */
  let dragged = null;
  root.addEventListener("dragstart", (event) => {
    dragged = closestTo(event, ".thumbnail");
  });
  root.addEventListener("dragover", (event) => {
    if (dragged && closestTo(event, ".thumbnail")) event.preventDefault(); // allows the drop
  });
  root.addEventListener("drop", (event) => {
    const onto = closestTo(event, ".thumbnail");
    if (dragged && onto) {
      send({ action: "move-slide", name: dragged.dataset.index, value: onto.dataset.index });
    }
    dragged = null;
  });
}

/**
 * Scroll to the top of a new slide, or to whatever a click has just added to this one.
 * @param {HTMLElement} root
 * @param {Record<string, string>} regions Those that have just changed.
 * @param {boolean} slideChanged
 */
export function followSlide(root, regions, slideChanged) {
  if ("strip" in regions) store("strip", regions.strip ? "open" : "");
  if (slideChanged) {
    find(root, ".stage").scrollTop = 0;
    find(root, ".side").scrollTop = 0;
  } else if ("lesson" in regions) {
    const additions = findAll(root, ".lesson :is(.reason:not(:empty), .task, .hint)");
    additions.at(-1)?.scrollIntoView({ block: "nearest" });
  }
  if (slideChanged && "strip" in regions) {
    const thumbnail = root.querySelector(".thumbnail[aria-pressed=true]");
    thumbnail?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
