// The page's frame: it shows what the server sends, and reports what the user does.

const TOO_LARGE = "?imported"; // the address of a view that is kept in the tab's history alone
// What a small screen has open. The server never hears of it.
function toggle(root, name, open = root.dataset[name] !== "true") {
  const had = root.getRootNode().activeElement?.matches(".switch");
  if ((root.dataset[name] === "true") !== open) root.dataset[name] = open;
  if (had) root.querySelectorAll(".switch")[Number(open)].focus();
}

function useFont(address) {
  new FontFace("Explorer Math", `url(${address})`).load().then((face) => document.fonts.add(face));
}

function watchControls(root, send) {
  const report = (control) => {
    const value = control.type === "checkbox" ? (control.checked ? "1" : "") : control.value;
    send({ action: control.dataset.action, name: control.name, value });
  };
  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.dataset.toggle) return toggle(root, button.dataset.toggle);
    if (button) toggle(root, "menu", false);
    if (button?.matches("[data-pick]")) button.nextElementSibling.click();
    if (button?.dataset.action === "share") send({ action: "share", value: location.origin + location.pathname });
    else if (button?.dataset.action) report(button);
    else if (button?.matches(".copy")) copy(button.parentElement.querySelector("code"), button);
  });
  root.addEventListener("change", ({ target }) => {
    if (target.dataset.action) clearTimeout(target.typing);
    if (target.type === "file") (target.name === "deck" ? openDeck : upload)(target, send);
    else if (target.dataset.action && target.type !== "range") report(target);
  });
  root.addEventListener("input", ({ target }) => {
    if (target.type === "search") searchCatalogue(target.closest("dialog"));
    if (!target.matches("textarea, [data-action=slide-text][type=text]")) return;
    clearTimeout(target.typing);
    target.typing = setTimeout(() => (target.dataset.action ? report(target) : upload(target, send)), 250);
  });
  // Pointing at a card or at a slide's words, or reaching them by keyboard or finger, lights their marks.
  let pointed;
  const point = ({ target }) => {
    const now = target.closest(".check, .pointer") ?? undefined, which = now ?? pointed;
    if (now !== pointed) send({ action: which.dataset.words ? "point-words" : "point", value: now?.dataset.words ?? now?.value ?? "" });
    pointed = now;
  };
  root.addEventListener("pointerover", (event) => (event.pointerType !== "touch" || !event.target.closest(".check")) && point(event));
  root.addEventListener("focusin", point);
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
  Object.assign(root.dataset, { theme: look.theme, present: look.present, mode: look.mode, lesson: look.lesson, editing: look.editing });
  if (String(look.front) !== root.front || look.panes.length < 2) toggle(root, "second", look.front[1] && look.panes.length > 1);
  root.front = String(look.front);
  if (look.place) keep("place", look.place);
  for (const [role, colour] of Object.entries(look.colours)) root.style.setProperty(`--${role}`, colour);
  root.querySelectorAll(".pane").forEach((pane, i) => {
    Object.assign(pane.dataset, { shows: look.panes[i] ?? "nothing", drags: look.drags[i] ?? false });
  });
}

export function render({ model }) {
  document.documentElement.lang = "en";
  document.head.append(Object.assign(document.createElement("meta"), { name: "viewport", content: "width=device-width, initial-scale=1" }));
  const root = document.createElement("div");
  root.className = "explorer starting";
  root.innerHTML = model.shell;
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
    if (message.font) return useFont(message.font);
    if ("film" in message) return playMotion(films[message.pane], message.film);
    if ("keep" in message) return (root.querySelector(".unkept").hidden = keep("deck", message.keep));
    const front = root.front;
    if (message.look) showLook(root, message.look);
    for (const [name, html] of Object.entries(message.regions)) {
      showRegion(root.querySelector(`[data-region=${name}]`), html);
    }
    followSlide(root, message.regions, front !== root.front);
    root.querySelectorAll(".overlay[hidden]").forEach((overlay) => (overlay.hidden = false));
    if ("dialog" in message.regions) showDialog(dialog);
    if (Object.keys(message.address).length) showAddress(message.address, message.history);
    if (root.classList.contains("starting")) send({ action: "font" });
    root.classList.remove("starting");
    root.dataset.busy = message.busy;
    // No style may depend on this count, or every message restyles the whole page.
    root.dataset.shown = Number(root.dataset.shown ?? 0) + 1;
    answered();
  });
  for (const type of ["pointerdown", "wheel"]) root.addEventListener(type, () => films.forEach(stopMotion), true);

  watchDialog(dialog, send);
  window.addEventListener("pagehide", () => send({ action: "leave" }));
  window.addEventListener("explorer-offline", () => {
    dialog.close();
    root.querySelector(".offline").hidden = false;
  });
  root.querySelector(".offline button").addEventListener("click", () => location.reload());
  watchControls(root, send);
  watchKeys(root, send);

  // Messages sent before the document is ready are dropped.
  const start = () => {
    if (!Bokeh.documents[0]?.is_idle) return setTimeout(start, 15);
    showTooltip = watchPlots(root, send);
    watchDecks(root, send);
    showAddress = watchAddress(send);
    setInterval(mendBokeh, 300); // nothing announces that Bokeh has made a view
  };
  start();
  return root;
}
