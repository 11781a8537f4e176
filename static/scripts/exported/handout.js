/** Where a handout's scripts start: moving between its slides, and acting on clicks and keys. */

/** @import { Code, DeckData, Pane, Workbench } from "./types.d.ts" */
import { closestTo, find, findAll, findAs } from "../dom.js";
import { aimOf } from "./picking.js";
import { ringQubits, showFrame, showTask, showTools, showWork } from "./slide.js";
import { focusStepButton, STEP_KEYS } from "./stepper.js";
import { clickPicture, TOOLS, workbenchOf } from "./workbench.js";

const SOLUTION_STEP = 900; // milliseconds for each step of Show me

/** @type {Record<string, number>} How many slides on each key goes. */
const SLIDE_KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** @type {DeckData} */
const deck = JSON.parse(find(document, "#data").textContent);
const sections = findAll(document, "section");
const contentsMenu = findAs(HTMLSelectElement, document, "#contents");

/** Each slide's workbench, as the student left it. */
const benches = deck.slides.map((slide) => workbenchOf(slide.start));
/** The index of the slide on screen. */
let current = 0;
/** @type {Pane[]} */
let panes = [];
let solutionTimer = 0;

/** Return the code on screen, or null if none of its pictures can be clicked. */
function clickableCode() {
  if (!panes.some((pane) => pane.data)) return null;
  return /** @type {Code} */ (deck.things[benches[current].frame.code]);
}

/** Show the current workbench over the pictures that are already there. */
function refresh() {
  const slide = deck.slides[current];
  const bench = benches[current];
  const code = clickableCode();
  const verdict = showWork(bench, code, panes, deck.colours);
  showTools(slide, bench, code);
  showTask(sections[current], slide, bench, verdict);
}

/**
 * Make a workbench the current slide's, and draw its pictures.
 * @param {Workbench} bench
 */
function showWorkbench(bench) {
  benches[current] = bench;
  panes = showFrame(deck, bench.frame);
  refresh();
}

/**
 * Go to a slide, or to the nearest that exists.
 * @param {number} index
 */
function openSlide(index) {
  clearTimeout(solutionTimer);
  const last = deck.slides.length - 1;
  current = Math.max(0, Math.min(last, index));
  for (const [i, section] of sections.entries()) section.hidden = i !== current;
  contentsMenu.value = String(current);
  find(document, "#back").toggleAttribute("disabled", current === 0);
  find(document, "#next").toggleAttribute("disabled", current === last);
  history.replaceState(null, "", `#${current + 1}`);
  find(document, "#words").scrollTop = 0;
  showWorkbench(benches[current]);
}

/** Go to the slide that the address numbers, as in talk.html#3. */
function openAddressedSlide() {
  const number = Number(location.hash.slice(1));
  openSlide(Number.isNaN(number) ? 0 : number - 1);
}

/**
 * Start the slide again: from what the right answer reveals, if that has been given.
 * @param {boolean} answered
 */
function restart(answered) {
  const { start, revealed } = deck.slides[current];
  showWorkbench(workbenchOf(answered && revealed ? revealed : start, { answered }));
}

/**
 * Show the reason under the choice that was pressed, and move on if it is the right one.
 * @param {HTMLElement} chosen
 */
function answer(chosen) {
  for (const choice of findAll(sections[current], ".choice")) {
    choice.setAttribute("aria-pressed", String(choice === chosen));
    choice.nextElementSibling?.toggleAttribute("hidden", choice !== chosen);
  }
  if ("right" in chosen.dataset && !benches[current].answered) restart(true);
  else showWorkbench(benches[current]);
  chosen.nextElementSibling?.scrollIntoView({ block: "nearest" });
}

/**
 * Play the task's solution from a given step.
 * @param {number} step
 */
function playSolution(step) {
  const frames = deck.slides[current].solved;
  const isLast = step === frames.length - 1;
  showWorkbench(workbenchOf(frames[step], { answered: true, solved: isLast }));
  if (!isLast) solutionTimer = setTimeout(playSolution, SOLUTION_STEP, step + 1);
}

/**
 * Move on through the selected qubit's checks, or back.
 * @param {number} step
 */
function stepCheck(step) {
  const bench = benches[current];
  if (bench.qubit === null) return;
  bench.steps += step;
  bench.touched = true;
  refresh();
}

/**
 * Do what a button is for.
 * @param {HTMLElement} button
 */
function pressButton(button) {
  clearTimeout(solutionTimer);
  const bench = benches[current];
  const code = clickableCode();
  const { by, mode, step, tool } = button.dataset;
  if (button.matches(".choice")) {
    answer(button);
  } else if (button.matches(".show-me")) {
    playSolution(0);
  } else if (button.id === "restart") {
    restart(bench.answered);
  } else if (by) {
    openSlide(current + Number(by));
  } else if (step) {
    stepCheck(Number(step));
    focusStepButton(step);
  } else if (mode) {
    bench.mode = mode;
    bench.qubit = null;
    refresh();
  } else if (tool && code) {
    TOOLS[tool](bench, code);
    bench.touched = true;
    refresh();
  }
}

/**
 * Act on a click, if it is in a picture.
 * @param {MouseEvent} event
 */
function clickPane(event) {
  const aim = aimOf(panes, event);
  const code = clickableCode();
  if (!aim || !code) return;
  clearTimeout(solutionTimer);
  if (!clickPicture(benches[current], code, aim)) return;
  benches[current].touched = true;
  refresh();
  sections[current].querySelector(".done:not([hidden])")?.scrollIntoView({ block: "nearest" });
}

/**
 * Ring the qubits of the words that the pointer or the focus is on.
 * @param {Event} event
 */
function point(event) {
  const words = closestTo(event, ".pointer")?.dataset.words ?? "";
  ringQubits(panes, deck.slides[current].pointers[words] ?? [], deck.colours);
}

document.addEventListener("click", (event) => {
  const button = closestTo(event, "button");
  if (button) pressButton(button);
  else clickPane(event);
});
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.target === contentsMenu) return;
  if (event.key in STEP_KEYS && !event.ctrlKey && !event.metaKey) stepCheck(STEP_KEYS[event.key]);
  if (!(event.key in SLIDE_KEYS)) return;
  event.preventDefault();
  openSlide(current + SLIDE_KEYS[event.key]);
});
document.addEventListener("pointerover", point);
document.addEventListener("focusin", point);
contentsMenu.addEventListener("change", () => openSlide(Number(contentsMenu.value)));
window.addEventListener("hashchange", openAddressedSlide);
openAddressedSlide();
