/** What an operator does to a code. The sentences are those of the live page, and a test compares them. */

/** @import { Check, Code, Operator, Pauli, Verdict } from "./types.d.ts" */

/** @type {Pauli[]} */
export const PAULIS = ["X", "Z"];

const MOST_LISTED = 6; // numbers in a sentence, before "and 3 more"

/**
 * Return the operator that acts on no qubit.
 * @returns {Operator}
 */
export function identity() {
  return { X: new Set(), Z: new Set() };
}

/**
 * Return the checks that act on a qubit, X checks first. There are none if it is null.
 * @param {Code} code
 * @param {number | null} qubit
 */
export function checksOn(code, qubit) {
  /** @type {Check[]} */
  const checks = [];
  if (qubit === null) return checks;
  for (const pauli of PAULIS) {
    for (const [row, support] of code.checks[pauli].entries()) {
      if (support.includes(qubit)) checks.push({ pauli, row, support });
    }
  }
  return checks;
}

/**
 * Return whether an operator is detected, logical, gauge, a stabilizer or the identity.
 * @param {Code} code
 * @param {Operator} operator
 * @returns {Verdict}
 */
export function verdictOf(code, operator) {
  const weight = new Set([...operator.X, ...operator.Z]).size;
  const violated = {
    X: oddOverlaps(code.checks.X, operator.Z),
    Z: oddOverlaps(code.checks.Z, operator.X),
  };
  const detectors = [];
  if (violated.Z.length) detectors.push(numbered("Z check", violated.Z));
  if (violated.X.length) detectors.push(numbered("X check", violated.X));
  if (detectors.length) {
    return { weight, violated, kind: "detected", sentence: `Detected by ${detectors.join("; ")}.` };
  }
  return { weight, violated, ...undetectedVerdict(code, operator, weight) };
}

/**
 * Return the kind and the sentence for an operator that commutes with every check.
 * It acts as X on the logical qubits whose Z it anticommutes with, and the other way round.
 * @param {Code} code
 * @param {Operator} operator
 * @param {number} weight
 * @returns {Pick<Verdict, "kind" | "sentence">}
 */
function undetectedVerdict(code, operator, weight) {
  /** @param {number} logical */
  const isKept = (logical) => code.kept?.includes(logical) ?? true;
  const actsOn = {
    X: oddOverlaps(code.logicals.Z, operator.X),
    Z: oddOverlaps(code.logicals.X, operator.Z),
  };
  const actions = [];
  for (const pauli of PAULIS) {
    const kept = actsOn[pauli].filter(isKept);
    const gauge = actsOn[pauli].filter((logical) => !isKept(logical));
    const targets = [];
    if (kept.length) targets.push(numbered("logical qubit", kept));
    if (gauge.length) targets.push(numbered("gauge qubit", gauge));
    if (targets.length) actions.push(`${pauli} on ${targets.join(" and ")}`);
  }
  if (actions.length) {
    const kind = [...actsOn.X, ...actsOn.Z].some(isKept) ? "logical" : "gauge";
    return { kind, sentence: `A ${kind} operator: ${actions.join("; ")}.` };
  }
  if (weight === 0) return { kind: "identity", sentence: "The identity." };
  return {
    kind: "stabilizer",
    sentence: "A stabilizer: a product of checks, which changes nothing.",
  };
}

/**
 * Return the indices of the rows that share an odd number of qubits with `support`.
 * @param {number[][]} rows
 * @param {Set<number>} support
 */
function oddOverlaps(rows, support) {
  const indices = [];
  for (const [index, row] of rows.entries()) {
    const shared = row.filter((qubit) => support.has(qubit));
    if (shared.length % 2 === 1) indices.push(index);
  }
  return indices;
}

/**
 * Return a phrase such as "X checks 1, 4 and 9", which counts from 1.
 * @param {string} noun
 * @param {number[]} indices
 * @param {number} [most] How many are listed, before the rest are only counted.
 */
export function numbered(noun, indices, most = MOST_LISTED) {
  const words = indices.slice(0, most).map((index) => String(index + 1));
  if (indices.length > most) words.push(`${indices.length - most} more`);
  const last = words.pop();
  return words.length ? `${noun}s ${words.join(", ")} and ${last}` : `${noun} ${last}`;
}
