/** Where an exported figure's scripts start. A click on a qubit shows the checks that act on it. */

/** @import { FigureData } from "./types.d.ts" */
import { closestTo, find, findAs } from "../dom.js";
import { checksOn, identity } from "./operators.js";
import { aimOf, qubitAt } from "./picking.js";
import { showSelection } from "./selection.js";
import { addStepper, checkInView, focusStepButton, STEP_KEYS } from "./stepper.js";

/** @type {FigureData} */
const figure = JSON.parse(find(document, "#data").textContent);
const svg = findAs(SVGSVGElement, document, "svg");
const panes = figure.panes.map((data, i) => ({ svg, number: i + 1, data, fade: figure.fades[i] }));
const inspector = find(document, "#inspector");
const invitation = inspector.textContent;

/** @type {number | null} */
let selectedQubit = null;
/** How far the reader has stepped through its checks. */
let steps = 0;

/** Show the figure as it was exported. */
function selectNothing() {
  for (const pane of panes) showSelection(pane, figure.colours, null);
  document.getElementById("legend")?.setAttribute("visibility", "visible");
  inspector.textContent = invitation;
}

/** Show the selected qubit and its check in view, in the picture and in words. */
function refresh() {
  const qubit = selectedQubit;
  if (qubit === null) {
    selectNothing();
    return;
  }
  const checks = checksOn(figure.code, qubit);
  const inView = checkInView(checks, steps);
  const selection = { qubit, checks, inView, operator: identity(), violated: { X: [], Z: [] } };
  for (const pane of panes) showSelection(pane, figure.colours, selection);
  document.getElementById("legend")?.setAttribute("visibility", "hidden");
  const noun = checks.length === 1 ? "check" : "checks";
  inspector.textContent = `Qubit ${qubit + 1} is in ${checks.length} ${noun}.`;
  if (inView) addStepper(inspector, inView, figure.colours);
}

svg.addEventListener("click", (event) => {
  const aim = aimOf(panes, event);
  selectedQubit = aim ? qubitAt(aim) : null;
  steps = 0;
  refresh();
});
inspector.addEventListener("click", (event) => {
  const step = closestTo(event, "button")?.dataset.step;
  if (!step) return;
  steps += Number(step);
  refresh();
  focusStepButton(step);
});
document.addEventListener("keydown", (event) => {
  if (!(event.key in STEP_KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  steps += STEP_KEYS[event.key];
  refresh();
});
refresh();
