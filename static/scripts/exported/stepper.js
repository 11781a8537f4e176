/** Going through a qubit's checks one at a time, with the qubits of each in words. */

/** @import { Check, Colours } from "./types.d.ts" */
import { numbered } from "./operators.js";

/** @type {Record<string, number>} How many checks on each key goes, as on the live page. */
export const STEP_KEYS = { n: 1, b: -1 };

/**
 * Return the check that is some steps on from the first Z check, or null if there are no checks.
 * @param {Check[]} checks
 * @param {number} steps
 */
export function checkInView(checks, steps) {
  if (!checks.length) return null;
  const firstZ = checks.findIndex((check) => check.pauli === "Z");
  const start = Math.max(0, firstZ);
  return checks.at((start + steps) % checks.length) ?? null;
}

/**
 * Append "‹ Z1 › acts on qubits 1, 5, 21 and 22", and the check as an operator.
 * @param {HTMLElement} element
 * @param {Check} check
 * @param {Colours} colours
 */
export function addStepper(element, { pauli, row, support }, colours) {
  const name = textElement("b", `${pauli}${row + 1}`);
  name.style.color = colours[pauli];
  const steps = textElement("span", "", "steps");
  steps.append(stepButton(-1, "‹", "Previous check"), name, stepButton(1, "›", "Next check"));
  const words = `acts on ${numbered("qubit", support, Number.POSITIVE_INFINITY)}.`;
  const product = support.map((qubit) => pauli + subscript(qubit + 1)).join("");
  const stepper = textElement("span", "", "stepper");
  stepper.append(steps, textElement("span", words), textElement("span", product, "operator"));
  element.append(stepper);
}

/**
 * Put the focus back on a step's button, which is made afresh with each step.
 * @param {string} step
 */
export function focusStepButton(step) {
  const button = document.querySelector(`[data-step="${step}"]`);
  if (button instanceof HTMLElement) button.focus({ preventScroll: true });
}

/**
 * Return a new element that holds some text.
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
function textElement(tag, text, className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  element.className = className;
  return element;
}

/**
 * Return a button that goes one check on or back.
 * @param {number} step
 * @param {string} arrow
 * @param {string} label
 */
function stepButton(step, arrow, label) {
  const button = textElement("button", arrow);
  button.dataset.step = String(step);
  button.setAttribute("aria-label", label);
  return button;
}

/**
 * Return a number in subscript digits.
 * @param {number} number
 */
function subscript(number) {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}
