/** Showing one slide of a handout: its pictures, its tools, its verdict and its task. */

/** @import { Code, Colours, DeckData, Frame, Pane, PaneData, Slide, Verdict, Workbench } from "./types.d.ts" */
import { find, findAll } from "../dom.js";
import { checksOn, verdictOf } from "./operators.js";
import { showSelection } from "./selection.js";
import { addShape } from "./shapes.js";
import { addStepper, checkInView } from "./stepper.js";

const POINTING_RING = { radius: 0.8, width: 2 }; // the radius is a multiple of a qubit's diameter
const SYMMETRY_TOOLS = ["turn", "orbit-sum"];
const OPTIONAL_TOOLS = [...SYMMETRY_TOOLS, "multiply"]; // a slide may leave these out

/**
 * Put a frame's pictures and legend on the page, and return its panes.
 * @param {DeckData} deck
 * @param {Frame} frame
 * @returns {Pane[]}
 */
export function showFrame({ things }, frame) {
  const pictures = find(document, "#pictures");
  pictures.innerHTML = frame.panes.map(([svg]) => things[svg]).join("");
  find(document, "#legend").innerHTML = String(things[frame.legend]);
  return frame.panes.map(([, data, fade], i) => {
    const svg = /** @type {SVGSVGElement} */ (pictures.children[i]);
    svg.setAttribute("role", "img");
    return { svg, number: 1, data: /** @type {PaneData | null} */ (things[data]), fade };
  });
}

/**
 * Show what the student has done, over the pictures and in words. Return the verdict on it.
 * @param {Workbench} bench
 * @param {Code | null} code Null if no picture can be clicked, and then there is no verdict.
 * @param {Pane[]} panes
 * @param {Colours} colours
 */
export function showWork(bench, code, panes, colours) {
  const { qubit, operator } = bench;
  const verdict = code ? verdictOf(code, operator) : null;
  const checks = code ? checksOn(code, qubit) : [];
  const inView = checkInView(checks, bench.steps);
  const hasWork = Boolean(verdict?.weight) || qubit !== null || bench.mode !== "inspect";
  const drawsWork = bench.touched && hasWork;
  const selection =
    drawsWork && verdict ? { qubit, checks, inView, operator, violated: verdict.violated } : null;
  for (const pane of panes) showSelection(pane, colours, selection);
  find(document, "#legend").style.visibility = drawsWork ? "hidden" : "";

  const status = find(document, "#verdict");
  status.dataset.kind = verdict?.kind ?? "";
  status.textContent = statusText(bench, verdict);
  if (drawsWork && inView) addStepper(status, inView, colours);
  return verdict;
}

/**
 * Return the line under the pictures.
 * @param {Workbench} bench
 * @param {Verdict | null} verdict
 */
function statusText(bench, verdict) {
  if (!bench.touched && bench.frame.words) return bench.frame.words;
  if (!verdict) return "";
  if (verdict.weight > 0) return `Weight ${verdict.weight}. ${verdict.sentence}`;
  return bench.qubit === null ? "" : `Qubit ${bench.qubit + 1}`;
}

/**
 * Show the tools that a slide offers and its code can use, and mark the current mode.
 * @param {Slide} slide
 * @param {Workbench} bench
 * @param {Code | null} code
 */
export function showTools(slide, bench, code) {
  find(document, "#bench").hidden = !code;
  for (const button of findAll(document, "#bench > *")) {
    const { mode, tool } = button.dataset;
    if (mode) button.setAttribute("aria-pressed", String(mode === bench.mode));
    const name = tool ?? mode ?? "";
    const lacksSymmetry = SYMMETRY_TOOLS.includes(name) && !code?.symmetries.length;
    const isOffered = slide.controls?.includes(name) ?? true;
    button.hidden = lacksSymmetry || (OPTIONAL_TOOLS.includes(name) && !isOffered);
  }
}

/**
 * Show a slide's task once its question is answered, and its closing words once the task is done.
 * @param {HTMLElement} section The slide's words.
 * @param {Slide} slide
 * @param {Workbench} bench
 * @param {Verdict | null} verdict
 */
export function showTask(section, slide, bench, verdict) {
  const isDone = slide.goal ? meetsGoal(slide.goal, bench, verdict) : bench.solved;
  const awaitsAnswer = section.querySelector("[data-right]") !== null && !bench.answered;
  section.querySelector(".task")?.toggleAttribute("hidden", awaitsAnswer || isDone);
  section.querySelector(".done")?.toggleAttribute("hidden", !isDone);
}

/**
 * Return whether each thing that a goal names has one of the values that it allows.
 * @param {Record<string, string[]>} goal
 * @param {Workbench} bench
 * @param {Verdict | null} verdict
 */
function meetsGoal(goal, bench, verdict) {
  /** @type {Record<string, unknown>} */
  const reached = {
    verdict: verdict?.kind,
    weight: verdict?.weight,
    qubit: bench.qubit === null ? "" : bench.qubit + 1,
  };
  return Object.entries(goal).every(([name, allowed]) => allowed.includes(String(reached[name])));
}

/**
 * Ring some qubits in every pane, in place of those that were ringed before.
 * @param {Pane[]} panes
 * @param {number[]} qubits
 * @param {Colours} colours
 */
export function ringQubits(panes, qubits, colours) {
  for (const ring of document.querySelectorAll(".pointed")) ring.remove();
  for (const { svg, data } of panes) {
    for (const [x, y, diameter, qubit] of data?.spots ?? []) {
      if (!qubits.includes(qubit)) continue;
      addShape(svg, "circle", {
        class: "pointed",
        cx: x,
        cy: y,
        r: POINTING_RING.radius * diameter,
        fill: "none",
        stroke: colours.ink,
        "stroke-width": POINTING_RING.width,
      });
    }
  }
}
