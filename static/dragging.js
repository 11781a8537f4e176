// Sliders, and pictures that turn under the pointer. One report is on its way at a time, and the
// moves made meanwhile are merged into the next.

function watchDrags(root, send) {
  let next, waiting = false, fresh = true;
  const flush = () => {
    waiting = Boolean(next);
    if (next) send({ ...next, fresh });
    if (next) fresh = false;
    next = undefined;
  };
  const report = (message) => {
    next = message;
    if (!waiting) flush();
  };

  root.addEventListener("input", ({ target }) => {
    if (target.type === "range") report({ action: "slide", name: target.name, value: target.value });
  });
  root.addEventListener("pointerdown", () => (fresh = true), true);
  root.querySelectorAll(".pane").forEach((section, pane) => {
    const plot = section.querySelector(".plot");
    plot.addEventListener("pointerdown", (down) => {
      if (section.dataset.drags !== "true" || down.button) return;
      let last = down;
      const move = (event) => {
        const [right, lower] = [event.clientX - last.clientX, event.clientY - last.clientY];
        if (last === down && Math.hypot(right, lower) < CLICK_SLACK) return;
        last = event;
        report({ action: "drag", pane, right: right + (next?.right ?? 0), down: lower + (next?.down ?? 0) });
      };
      const ended = new AbortController();
      window.addEventListener("pointermove", move, { capture: true, signal: ended.signal });
      for (const type of ["pointerup", "pointercancel"]) {
        window.addEventListener(type, () => ended.abort(), { capture: true, signal: ended.signal });
      }
    }, true);
  });
  return flush;
}
