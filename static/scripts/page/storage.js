/** What this browser keeps: the user's deck, their place in the tour, and whether the strip is open. */

export const STORAGE_KEYS = {
  deck: "balanced-product-deck",
  place: "balanced-product-place",
  strip: "balanced-product-strip",
};

/** @typedef {keyof typeof STORAGE_KEYS} StoredName */

/**
 * Return the storage for an item. Whether the strip of slides is open belongs to one tab.
 * @param {StoredName} name
 */
function storageFor(name) {
  return name === "strip" ? sessionStorage : localStorage;
}

/**
 * Store some text, and return whether that worked. Storage may be full, or switched off.
 * @param {StoredName} name
 * @param {string} text
 */
export function store(name, text) {
  try {
    storageFor(name).setItem(STORAGE_KEYS[name], text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Return the text that was stored, or empty text if there is none to be had.
 * @param {StoredName} name
 */
export function stored(name) {
  try {
    return storageFor(name).getItem(STORAGE_KEYS[name]) ?? "";
  } catch {
    return "";
  }
}
