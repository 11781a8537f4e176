/** Where an exported figure's scripts start. A click on a qubit shows the checks that act on it. */

/** @import { FigureData } from "./types.d.ts" */
import { find, findAs } from "../dom.js";
import { checksOn, identity } from "./operators.js";
import { aimOf, qubitAt } from "./picking.js";
import { listChecks, showSelection } from "./selection.js";

/** @type {FigureData} */
const figure = JSON.parse(find(document, "#data").textContent);
const svg = findAs(SVGSVGElement, document, "svg");
const panes = figure.panes.map((data, i) => ({ svg, number: i + 1, data, fade: figure.fades[i] }));
const inspector = find(document, "#inspector");
const invitation = inspector.textContent;

/** Show the figure as it was exported. */
function selectNothing() {
  for (const pane of panes) showSelection(pane, figure.colours, null);
  document.getElementById("legend")?.setAttribute("visibility", "visible");
  inspector.textContent = invitation;
}

/**
 * Show a qubit and its checks, in the picture and in words.
 * @param {number} qubit
 */
function selectQubit(qubit) {
  const checks = checksOn(figure.code, qubit);
  const selection = { qubit, checks, operator: identity(), violated: { X: [], Z: [] } };
  for (const pane of panes) showSelection(pane, figure.colours, selection);
  document.getElementById("legend")?.setAttribute("visibility", "hidden");
  inspector.textContent = `Qubit ${qubit + 1}`;
  listChecks(inspector, checks, figure.colours);
}

svg.addEventListener("click", (event) => {
  const aim = aimOf(panes, event);
  const qubit = aim ? qubitAt(aim) : null;
  if (qubit === null) selectNothing();
  else selectQubit(qubit);
});
selectNothing();
