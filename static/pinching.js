// Two fingers hold the points that they came down on. Bokeh's own pinch zooms by the event instead.

function watchPinch(plot, pane) {
  const fingers = new Map();
  let held;
  const grip = () => {
    const [a, b] = fingers.values(), box = plot.getBoundingClientRect();
    const middle = [(a.clientX + b.clientX) / 2 - box.left, box.bottom - (a.clientY + b.clientY) / 2];
    return { middle, gap: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) + 1, box };
  };
  const listen = (type, handler) => plot.addEventListener(type, (event) => event.pointerType === "touch" && figureOf(pane) && handler(event), true);
  listen("pointerdown", (event) => {
    if (event.isPrimary) fingers.clear();
    fingers.set(event.pointerId, event);
    held = fingers.size > 1 && { ...grip(), window: windowOf(pane) };
    if (held) event.stopPropagation();
  });
  listen("pointermove", (event) => {
    if (fingers.has(event.pointerId)) fingers.set(event.pointerId, event);
    if (held) event.stopPropagation();
    if (!held || fingers.size < 2) return;
    const { middle, gap, box } = grip(), before = (held.window[2] - held.window[0]) / box.width, pixel = (before * held.gap) / gap;
    const figure = figureOf(pane);
    [[figure.x_range, box.width], [figure.y_range, box.height]].forEach(([range, length], i) => {
      const start = held.window[i] + before * held.middle[i] - pixel * middle[i];
      range.setv({ start, end: start + pixel * length });
    });
    window.dispatchEvent(new CustomEvent("explorer-moved", { detail: figure.name }));
  });
  // Otherwise a quick drag starts an unseen fling, and Chromium spends the next tap on stopping it.
  plot.addEventListener("touchmove", (event) => event.cancelable && event.preventDefault(), { passive: false });
  for (const type of ["pointerup", "pointercancel"]) listen(type, (event) => fingers.delete(event.pointerId));
}
