// Clicks, hovering, pans and sizes of the two plots. Positions go out in the scene's own units.

const CLICK_SLACK = 5; // pixels that a press may wander and still be a click
const FINGER = 2.4; // how much further a finger may wander, and reach
const HOVER_DELAY = 90;
const SETTLE_DELAY = 140;

const figureOf = (pane) => Bokeh.documents[0].get_model_by_name(`pane${pane}`);

function windowOf(pane) {
  const { x_range: x, y_range: y } = figureOf(pane);
  return [x.start, y.start, x.end, y.end];
}

function watchPlots(root, send) {
  const plots = [...root.querySelectorAll(".plot")];
  const tooltip = root.querySelector(".tooltip");
  let serial = 0, hoverTimer, settleTimer, pressed, pointer;

  const hide = () => {
    serial += 1;
    clearTimeout(hoverTimer);
    tooltip.hidden = true;
  };

  plots.forEach((plot, pane) => {
    const at = (event) => {
      const box = plot.getBoundingClientRect();
      const [left, , right, top] = windowOf(pane);
      const pixel = (right - left) / box.width;
      return [left + (event.clientX - box.left) * pixel, top - (event.clientY - box.top) * pixel, pixel];
    };
    const listen = (type, handler) => plot.addEventListener(type, (event) => figureOf(pane) && handler(event), true);
    listen("pointerdown", (event) => {
      hide();
      pressed = event.button === 0 && event.isPrimary ? event : undefined;
    });
    listen("pointerup", (event) => {
      const moved = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY);
      const [x, y, pixel] = at(event), reach = event.pointerType === "touch" ? FINGER : 1;
      if (pressed && moved < CLICK_SLACK * reach) send({ action: "tap", pane, at: [x, y, pixel], reach });
      pressed = undefined;
    });
    listen("pointermove", (event) => {
      hide();
      pointer = event;
      if (!event.buttons) {
        hoverTimer = setTimeout(() => send({ action: "hover", pane, at: at(event), serial }), HOVER_DELAY);
      }
    });
    watchPinch(plot, pane);
    listen("wheel", hide);
    plot.addEventListener("pointerleave", hide);
  });

  // A finger cannot hover, so a tap shows why a button is off, or what a number means.
  root.addEventListener("pointerdown", (event) => {
    const titled = event.pointerType === "touch" && event.target.closest("[title]");
    hide();
    if (!titled || titled.matches("button:enabled")) return;
    pointer = event;
    tooltip.textContent = titled.title;
    place();
  });

  let moving;
  const settle = () => {
    clearTimeout(settleTimer);
    if (moving !== undefined) send({ action: "moved", pane: moving, window: windowOf(moving) });
    moving = undefined;
  };
  window.addEventListener("explorer-moved", ({ detail }) => {
    const pane = Number(detail.slice(-1));
    if (pane !== moving) settle();
    clearTimeout(settleTimer);
    moving = pane;
    root.querySelectorAll(".overlay")[pane].hidden = true; // until the server has placed it again
    settleTimer = setTimeout(settle, SETTLE_DELAY);
  });
  // A zoom is reported before whatever the user does next, so that it cannot land on another view.
  for (const type of ["pointerdown", "change"]) root.addEventListener(type, settle, true);

  let reported;
  const measure = () => {
    const sizes = plots.map((plot) => [plot.parentElement.clientWidth, plot.parentElement.clientHeight]);
    const hidden = plots.map((plot) => getComputedStyle(plot.closest(".pane")).position === "absolute");
    const behind = hidden.map((each) => (root.front ? each : hidden.includes(true))); // until it is known which is in front
    if (String([sizes, behind]) !== reported) send({ action: "sizes", sizes, behind });
    reported = String([sizes, behind]);
  };
  new MutationObserver(measure).observe(root, { attributeFilter: ["data-second", "data-lesson"] });
  measure();
  const observer = new ResizeObserver(measure);
  plots.forEach((plot) => observer.observe(plot.parentElement));

  function place() {
    tooltip.hidden = false;
    tooltip.style.left = 0;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    tooltip.style.left = `${Math.min(pointer.clientX + 16, innerWidth - width - 8)}px`;
    tooltip.style.top = `${Math.min(pointer.clientY + 16, innerHeight - height - 8)}px`;
  }

  return function showTooltip(html, answered) {
    if (answered !== serial || !html) return;
    showRegion(tooltip, html);
    place();
  };
}
