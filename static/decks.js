// The user's deck and their place in the tour, which this browser keeps; and the slides' own controls.

const KEPT = { deck: "balanced-product-deck", place: "balanced-product-place", strip: "balanced-product-strip" };

// Storage may be full, or switched off. Whether the strip is open belongs to one tab.
const storage = (name) => (name === "strip" ? sessionStorage : localStorage);

function keep(name, text) {
  try {
    storage(name).setItem(KEPT[name], text);
    return true;
  } catch {
    return false;
  }
}

function kept(name) {
  try {
    return storage(name).getItem(KEPT[name]) ?? "";
  } catch {
    return "";
  }
}

async function openDeck(input, send) {
  const [file] = input.files;
  if (file) send({ action: "open-deck", source: file.name, data: await base64Of(file.slice(0, Number(input.dataset.most) + 1)) });
  input.value = "";
}

function watchDecks(root, send) {
  const report = () => send({ action: "kept", deck: kept("deck"), place: kept("place"), strip: Boolean(kept("strip")) });
  if (kept("deck") || kept("place")) report();
  window.addEventListener("storage", ({ key }) => key === KEPT.deck && report());

  let dragged;
  root.addEventListener("dragstart", ({ target }) => (dragged = target.closest?.(".thumbnail")));
  root.addEventListener("dragover", (event) => dragged && event.target.closest(".thumbnail") && event.preventDefault());
  root.addEventListener("drop", (event) => {
    const onto = event.target.closest(".thumbnail");
    if (dragged && onto) send({ action: "move-slide", name: dragged.dataset.index, value: onto.dataset.index });
    dragged = undefined;
  });
}

// Whatever a click has just added to a slide, or to the strip, comes into view.
function followSlide(root, regions, slideChanged) {
  if ("strip" in regions) keep("strip", regions.strip ? "open" : "");
  if (slideChanged) root.querySelector(".side").scrollTop = root.querySelector(".stage").scrollTop = 0;
  else if ("lesson" in regions) [...root.querySelectorAll(".lesson :is(.reason:not(:empty), .task, .hint)")].at(-1)?.scrollIntoView({ block: "nearest" });
  if (slideChanged && "strip" in regions) root.querySelector(".thumbnail[aria-pressed=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}
