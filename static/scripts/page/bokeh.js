/** All that the page's scripts ask of BokehJS. */

/** Return whether Bokeh has finished drawing the document. Until then it drops messages. */
export function bokehIsReady() {
  return Boolean(Bokeh.documents[0]?.is_idle);
}

/**
 * Return the Bokeh figure of a pane. It is null while the pane has none.
 * @param {number} pane
 */
export function figureOf(pane) {
  return Bokeh.documents[0].get_model_by_name(`pane${pane}`);
}

/**
 * Return the part of its scene that a pane shows, as [left, bottom, right, top].
 * @param {number} pane
 */
export function windowOf(pane) {
  const { x_range: x, y_range: y } = figureOf(pane);
  return [x.start, y.start, x.end, y.end];
}

/** Name Bokeh's sliders for screen readers, and stop Tab from resting on its canvases. */
export function makeBokehAccessible() {
  for (const view of Bokeh.index.all_views()) {
    view.canvas_view?.events_el.removeAttribute("tabindex");
    const unnamedSlider = view.shadow_el?.querySelector("[role=slider]:not([aria-label])");
    unnamedSlider?.setAttribute("aria-label", view.model.title);
  }
}
