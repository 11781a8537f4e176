// Shortcuts, each of which presses a button; and the keys of a picture that has the focus.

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
};

const IN_PICTURE = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", ",", ".", "Enter", " "];

function watchKeys(root, send) {
  const plots = [...root.querySelectorAll(".plot")];
  // After a click the arrows must go on stepping through slides, so only the keyboard keeps a focus.
  let byPointer = false;
  root.addEventListener("pointerdown", () => (byPointer = true), true);
  root.addEventListener("change", ({ target }) => byPointer && target.matches(":not(dialog *):is(select, [type=range])") && target.blur());
  plots.forEach((plot, pane) => {
    plot.addEventListener("focusin", (event) => (byPointer ? event.composedPath()[0].blur() : send({ action: "key", pane, key: "focus" })));
    plot.addEventListener("blur", () => root.querySelector(".cursor") && send({ action: "key", pane, key: "blur" }));
  });

  window.addEventListener("keydown", (event) => {
    const [target] = event.composedPath(), control = event.ctrlKey || event.metaKey;
    byPointer &&= target.localName === "select" && event.key !== "Tab";
    if (event.altKey || root.querySelector("dialog").open) return;
    if (plots.includes(target) && IN_PICTURE.includes(event.key) && !control) {
      event.preventDefault();
      return send({ action: "key", pane: plots.indexOf(target), key: event.key });
    }
    // Menus and sliders have no undo of their own, and a clicker must get past them.
    const text = "input:not([type=range]), textarea";
    if (target.matches?.(control || event.key.startsWith("Page") ? text : "input, select, textarea, [role=slider]")) return;
    if (event.key === "g" && !control) return plots.findLast((plot) => plot.checkVisibility({ visibilityProperty: true }))?.focus();
    if (control && "zZy".includes(event.key)) {
      event.preventDefault();
      return send({ action: event.key === "z" ? "undo" : "redo" });
    }
    const selector = !control && KEYS[event.key];
    const button = selector && root.querySelector(`button${selector}`);
    if (button) {
      event.preventDefault();
      event.stopPropagation();
      button.click();
    }
  }, true);
}

// Bokeh leaves its sliders unnamed, and makes each canvas a stop for Tab that does nothing.
function mendBokeh() {
  for (const view of Bokeh.index.all_views()) {
    view.canvas_view?.events_el.removeAttribute("tabindex");
    view.shadow_el?.querySelector("[role=slider]:not([aria-label])")?.setAttribute("aria-label", view.model.title);
  }
}
