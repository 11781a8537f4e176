/** A handout's workbench: what its tools and a click on the picture do to the student's operator. */

/** @import { Aim, Code, Frame, Workbench } from "./types.d.ts" */
import { identity, PAULIS } from "./operators.js";
import { checkAt, qubitAt } from "./picking.js";

/**
 * Return the workbench that a frame starts with.
 * @param {Frame} frame
 * @param {{ answered?: boolean, solved?: boolean }} [progress]
 * @returns {Workbench}
 */
export function workbenchOf(frame, { answered = false, solved = false } = {}) {
  const { x, z, qubit, mode } = frame.state;
  const operator = { X: new Set(x), Z: new Set(z) };
  return { frame, operator, qubit, steps: 0, mode, touched: false, answered, solved };
}

/**
 * Add qubits to a support, mod 2.
 * @param {Set<number>} support
 * @param {Iterable<number>} qubits
 */
function flip(support, qubits) {
  for (const qubit of qubits) {
    if (support.has(qubit)) support.delete(qubit);
    else support.add(qubit);
  }
}

/**
 * Do what a click on the picture does in the workbench's mode. Return false if it is ignored.
 * @param {Workbench} bench
 * @param {Code} code
 * @param {Aim} aim
 */
export function clickPicture(bench, code, aim) {
  if (bench.mode === "multiply") {
    const check = checkAt(aim);
    if (check) flip(bench.operator[check.pauli], code.checks[check.pauli][check.row]);
    return true;
  }
  const qubit = qubitAt(aim);
  if (bench.mode === "inspect") {
    bench.qubit = qubit;
    bench.steps = 0;
    return true;
  }
  if (qubit === null) return false;
  flip(bench.operator[bench.mode === "x" ? "X" : "Z"], [qubit]);
  return true;
}

/**
 * Move the operator and the selected qubit by the code's first symmetry.
 * @param {Workbench} bench
 * @param {Code} code
 */
function turn(bench, code) {
  const [symmetry] = code.symmetries;
  for (const pauli of PAULIS) {
    bench.operator[pauli] = new Set([...bench.operator[pauli]].map((qubit) => symmetry[qubit]));
  }
  if (bench.qubit !== null) bench.qubit = symmetry[bench.qubit];
}

/**
 * Replace the operator by the sum of the orbits of its qubits.
 * @param {Workbench} bench
 * @param {Code} code
 */
function sumOrbits(bench, code) {
  for (const pauli of PAULIS) {
    /** @type {Set<number>} */
    const sum = new Set();
    for (const qubit of bench.operator[pauli]) flip(sum, orbitOf(qubit, code.symmetries));
    bench.operator[pauli] = sum;
  }
}

/**
 * Return every qubit that the symmetries can take one to.
 * @param {number} start
 * @param {number[][]} symmetries
 */
function orbitOf(start, symmetries) {
  const orbit = new Set([start]);
  // A loop over a set also visits whatever is added on the way.
  for (const qubit of orbit) {
    for (const symmetry of symmetries) orbit.add(symmetry[qubit]);
  }
  return orbit;
}

/**
 * Remove the operator and the selection.
 * @param {Workbench} bench
 */
function clear(bench) {
  bench.operator = identity();
  bench.qubit = null;
}

/** @type {Record<string, (bench: Workbench, code: Code) => void>} By a button's `data-tool`. */
export const TOOLS = { turn, "orbit-sum": sumOrbits, clear };
