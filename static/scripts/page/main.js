/** Where the page's scripts start. They show what the server sends, and report what the user does. */

/** @import { PageModel, Screenful, Send } from "./types.d.ts" */
import { find, findAll, findAs } from "../dom.js";
import { showAddress, watchAddress } from "./address.js";
import { bokehIsReady, makeBokehAccessible } from "./bokeh.js";
import { watchControls } from "./controls.js";
import { followSlide, watchStoredDeck, watchThumbnails } from "./decks.js";
import { showDialog, watchDialog } from "./dialogs.js";
import { DragReporter, watchDrags } from "./dragging.js";
import { receivePiece } from "./files.js";
import { watchKeys } from "./keyboard.js";
import { showLook } from "./look.js";
import { playMotion, stopMotion } from "./motion.js";
import { watchPlots } from "./pointer.js";
import { showRegion } from "./regions.js";
import { store } from "./storage.js";
import { Tooltip } from "./tooltip.js";

const READY_POLL = 15; // milliseconds between looks at whether Bokeh is ready
const NEW_VIEW_POLL = 300; // likewise for new Bokeh views, which nothing announces

/**
 * Return the page's root element, wired to the server. Panel calls this.
 * @param {{ model: PageModel }} component
 */
export function render({ model }) {
  /** @type {Send} */
  const send = (message) => model.send_msg(message);
  const root = buildShell(model);
  const tooltip = new Tooltip(root);
  const dragReporter = new DragReporter(send);
  const motionCanvases = [...root.querySelectorAll("canvas")];

  model.on("msg:custom", (message) => {
    if ("file" in message) {
      receivePiece(message.file, send);
    } else if ("tooltip" in message) {
      tooltip.showAnswer(message.tooltip, message.serial);
    } else if ("font" in message) {
      loadMathsFont(message.font);
    } else if ("film" in message) {
      playMotion(motionCanvases[message.pane], message.film);
    } else if ("keep" in message) {
      const wasStored = store("deck", message.keep);
      find(root, ".unkept").hidden = wasStored;
    } else {
      showScreenful(root, message, send);
      dragReporter.sendNext();
    }
  });

  watchDrags(root, dragReporter);
  for (const type of ["pointerdown", "wheel"]) {
    root.addEventListener(type, () => motionCanvases.forEach(stopMotion), { capture: true });
  }
  watchDialog(findAs(HTMLDialogElement, root, "dialog"), send);
  watchConnection(root, send);
  watchControls(root, send);
  watchKeys(root, send);

  whenBokehIsReady(() => {
    watchPlots(root, tooltip, send);
    watchStoredDeck(send);
    watchThumbnails(root, send);
    watchAddress(send);
    setInterval(makeBokehAccessible, NEW_VIEW_POLL);
  });
  return root;
}

/**
 * Return the page's empty frame, from templates/shell.html, with Panel's children in their places.
 * @param {PageModel} model
 */
function buildShell(model) {
  document.documentElement.lang = "en";
  const viewport = document.createElement("meta");
  viewport.name = "viewport";
  viewport.content = "width=device-width, initial-scale=1";
  document.head.append(viewport);

  const root = document.createElement("div");
  root.className = "explorer starting";
  root.innerHTML = model.shell;
  find(root, ".controls").append(model.get_child("controls"));
  for (const [i, plot] of model.get_child("plots").entries()) {
    findAll(root, ".plot")[i].append(plot);
  }
  for (const [i, chart] of model.get_child("charts").entries()) {
    findAll(root, ".chart")[i].append(chart);
  }
  return root;
}

/**
 * Call `start` once Bokeh is ready. Messages that are sent before then are dropped.
 * @param {() => void} start
 */
function whenBokehIsReady(start) {
  if (bokehIsReady()) start();
  else setTimeout(whenBokehIsReady, READY_POLL, start);
}

/**
 * Show what has changed on screen, other than the plots, which Bokeh updates itself.
 * @param {HTMLElement} root
 * @param {Screenful} screenful
 * @param {Send} send
 */
function showScreenful(root, screenful, send) {
  const frontBefore = root.dataset.front;
  if (screenful.look) showLook(root, screenful.look);
  for (const [name, html] of Object.entries(screenful.regions)) {
    showRegion(find(root, `[data-region=${name}]`), html);
  }
  followSlide(root, screenful.regions, root.dataset.front !== frontBefore);
  for (const overlay of findAll(root, ".overlay[hidden]")) overlay.hidden = false;
  if ("dialog" in screenful.regions) showDialog(findAs(HTMLDialogElement, root, "dialog"));
  showAddress(screenful.address, screenful.history);

  if (root.classList.contains("starting")) {
    send({ action: "font" }); // only now, so that the first picture does not wait for it
    root.classList.remove("starting");
  }
  root.dataset.busy = String(screenful.busy);
  // No style may depend on this count, or every message restyles the whole page.
  root.dataset.shown = String(Number(root.dataset.shown ?? 0) + 1);
}

/**
 * Add the font for mathematics to the document.
 * @param {string} dataUrl
 */
async function loadMathsFont(dataUrl) {
  document.fonts.add(await new FontFace("Explorer Math", `url(${dataUrl})`).load());
}

/**
 * Tell the server when the user leaves, and tell the user when the server has gone.
 * @param {HTMLElement} root
 * @param {Send} send
 */
function watchConnection(root, send) {
  window.addEventListener("pagehide", () => send({ action: "leave" }));
  window.addEventListener("explorer-offline", () => {
    findAs(HTMLDialogElement, root, "dialog").close();
    find(root, ".offline").hidden = false;
  });
  find(root, ".offline button").addEventListener("click", () => location.reload());
}
