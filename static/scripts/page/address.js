/** The address bar and the tab's history, which hold all that is on screen. */

/** @import { Address, Send } from "./types.d.ts" */

/** The address of a view that is too large for a link, and is kept in the tab's history alone. */
const TOO_LARGE = "?imported";

/** @type {Partial<Address>} The server sends only the parts that change. */
const address = {};

/**
 * Ask the server to open the address, now and after every Back or Forward.
 * @param {Send} send
 */
export function watchAddress(send) {
  function open() {
    const remembered = location.search === TOO_LARGE && Boolean(history.state);
    send({ action: "open", value: remembered ? history.state : location.search, remembered });
  }

  window.addEventListener("popstate", open);
  open();
}

/**
 * Change the address, as a new entry in the history if `mode` is "push".
 * @param {Partial<Address>} changes
 * @param {string} mode
 */
export function showAddress(changes, mode) {
  if (Object.keys(changes).length === 0) return;
  Object.assign(address, changes);
  const query = [address.recipe, address.view].filter(Boolean).join("&");
  const method = mode === "push" ? "pushState" : "replaceState";
  if (address.shareable) history[method](null, "", `?${query}`);
  else history[method](address.recipe ? query : null, "", TOO_LARGE);
}
