// The page's frame: it shows what the server sends, and reports what the user does.

const TOO_LARGE = "?imported"; // the address of a view that is kept in the tab's history alone
const KEYS = {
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
  p: "[name=present]",
  "?": "[value=keys]",
  ArrowLeft: ".previous",
  ArrowRight: ".next",
  PageUp: ".previous",
  PageDown: ".next",
  Escape: "[name=present][value='']",
  "ctrl+z": "[data-action=undo]",
  "ctrl+Z": "[data-action=redo]",
  "ctrl+y": "[data-action=redo]",
};

function watchControls(root, send) {
  const report = (control) => {
    const value = control.type === "checkbox" ? (control.checked ? "1" : "") : control.value;
    send({ action: control.dataset.action, name: control.name, value });
  };
  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.dataset.action) report(button);
    else if (button?.matches(".copy")) copy(button.parentElement.querySelector("code"), button);
  });
  root.addEventListener("change", ({ target }) => {
    if (target.type === "file") upload(target, send);
    else if (target.dataset.action && target.type !== "range") report(target);
    if (target.localName === "select" && target.closest(".sidebar, .toolbar")) target.blur();
  });
  root.addEventListener("input", ({ target }) => {
    if (target.type === "search") searchCatalogue(target.closest("dialog"));
    if (target.localName !== "textarea") return;
    clearTimeout(target.typing);
    target.typing = setTimeout(() => upload(target, send), 250);
  });
  // Pointing at a card, or reaching it by keyboard, lights its check alone.
  let pointed = "";
  const point = (card) => {
    const value = card?.value ?? "";
    if (value !== pointed) send({ action: "point", value: (pointed = value) });
  };
  root.addEventListener("pointerover", (event) => event.pointerType !== "touch" && point(event.target.closest(".check")));
  root.addEventListener("focusin", ({ target }) => point(target.closest(".check")));
  window.addEventListener("keydown", (event) => {
    const control = event.ctrlKey || event.metaKey; // menus and sliders have no undo of their own
    const busy = event.composedPath()[0].matches?.(control ? "input:not([type=range]), textarea" : "input, select, textarea, [role=slider]");
    if (busy || event.altKey || root.querySelector("dialog").open) return;
    const selector = KEYS[(control ? "ctrl+" : "") + event.key];
    const button = selector && root.querySelector(`button${selector}`);
    if (button) {
      event.preventDefault();
      button.click();
    }
  });
}

function watchAddress(send) {
  const address = {};
  const open = () => {
    const remembered = location.search === TOO_LARGE && Boolean(history.state);
    send({ action: "open", value: remembered ? history.state : location.search, remembered });
  };
  window.addEventListener("popstate", open);
  open();
  return function showAddress(changes, mode) {
    Object.assign(address, changes);
    const query = [address.recipe, address.view].filter(Boolean).join("&");
    const record = mode === "push" ? "pushState" : "replaceState";
    if (address.shareable) history[record](null, "", `?${query}`);
    else history[record](address.recipe ? query : null, "", TOO_LARGE);
  };
}

function showLook(root, look) {
  Object.assign(root.dataset, { theme: look.theme, present: look.present, mode: look.mode });
  for (const [role, colour] of Object.entries(look.colours)) root.style.setProperty(`--${role}`, colour);
  root.querySelectorAll(".pane").forEach((pane, i) => {
    Object.assign(pane.dataset, { shows: look.panes[i] ?? "nothing", drags: look.drags[i] ?? false });
  });
}

function searchCatalogue(dialog) {
  const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/(?<=\d),(?=\d{3})/g, "");
  const wanted = plain(dialog.querySelector("[type=search]")?.value ?? "").match(/[\p{L}\d.]+/gu) ?? [];
  for (const entry of dialog.querySelectorAll(".entry")) {
    const words = plain(`${entry.textContent} ${entry.dataset.words}`);
    entry.hidden = !wanted.every((word) => (/^\d+$/.test(word) ? words.match(/[\d.]*\d/g)?.includes(word) : words.includes(word)));
  }
  for (const shelf of dialog.querySelectorAll(".shelves section")) shelf.hidden = !shelf.querySelector(".entry:not([hidden])");
  dialog.querySelector(".none")?.toggleAttribute("hidden", Boolean(dialog.querySelector(".entry:not([hidden])")));
}

function showDialog(dialog) {
  searchCatalogue(dialog);
  const wanted = dialog.childElementCount > 0;
  const link = dialog.querySelector("[data-query]");
  if (link) link.textContent = `${location.origin}${location.pathname}?${link.dataset.query}`;
  if (wanted && !dialog.open) {
    dialog.showModal();
    if (link) dialog.querySelector(".copy").click();
  } else if (!wanted && dialog.open) dialog.close();
}

export function render({ model }) {
  const root = document.createElement("div");
  root.className = "explorer starting";
  root.innerHTML = model.shell;
  // KaTeX's rules are in the document, which this shadow root cannot see.
  root.append(document.querySelector("link[href*=katex]").cloneNode());
  root.querySelector(".controls").append(model.get_child("controls"));
  for (const kind of ["plot", "chart"]) {
    model.get_child(`${kind}s`).forEach((child, i) => root.querySelectorAll(`.${kind}`)[i].append(child));
  }

  const send = (message) => model.send_msg(message);
  const dialog = root.querySelector("dialog");
  const films = root.querySelectorAll(".motion");
  const answered = watchDrags(root, send);
  let showAddress, showTooltip;
  model.on("msg:custom", (message) => {
    if (message.file) return download(message.file, send);
    if ("tooltip" in message) return showTooltip(message.tooltip, message.serial);
    if ("film" in message) return playMotion(films[message.pane], message.film);
    if (message.look) showLook(root, message.look);
    for (const [name, html] of Object.entries(message.regions)) {
      showRegion(root.querySelector(`[data-region=${name}]`), html);
    }
    if ("dialog" in message.regions) showDialog(dialog);
    if (Object.keys(message.address).length) showAddress(message.address, message.history);
    root.classList.remove("starting");
    root.dataset.busy = message.busy;
    // No style may depend on this count, or every message restyles the whole page.
    root.dataset.shown = Number(root.dataset.shown ?? 0) + 1;
    answered();
  });
  for (const type of ["pointerdown", "wheel"]) root.addEventListener(type, () => films.forEach(stopMotion), true);

  dialog.addEventListener("cancel", (event) => {
    event.preventDefault();
    if (event.target === dialog) send({ action: "dialog", value: "" });
  });
  window.addEventListener("pagehide", () => send({ action: "leave" }));
  window.addEventListener("explorer-offline", () => {
    dialog.close();
    root.querySelector(".offline").hidden = false;
  });
  root.querySelector(".offline button").addEventListener("click", () => location.reload());
  watchControls(root, send);

  // Messages sent before the document is ready are dropped.
  const start = () => {
    if (!Bokeh.documents[0]?.is_idle) return setTimeout(start, 15);
    showTooltip = watchPlots(root, send);
    showAddress = watchAddress(send);
  };
  start();
  return root;
}
