/** Drawing a selected qubit, its checks and an operator over an exported picture. */

/** @import { Check, Colours, Pane, PaneData, Pauli, Selection } from "./types.d.ts" */
import { PAULIS } from "./operators.js";
import { addPauliShape, addShape, addText } from "./shapes.js";

// How much of the picture shows through, under a qubit's checks and under an operator alone.
const OPACITY_UNDER_CHECKS = 0.35;
const OPACITY_UNDER_OPERATOR = 0.65;
const BAND_OPACITY = 0.45;

// Lengths are in the SVG's units, which are points.
const SMALLEST_MARK = 8;
const HUB = { side: 12, font: 9 };
const RIM_WIDTH = { selected: 2.4, other: 0.8 };
const NUMBER = { halfDigit: 2.4, margin: 2.5, smallestFont: 7, smallestOnOperator: 4.5 };

// As multiples of a qubit's diameter: the star of a violated check.
const STAR_SIDE = { alone: 0.7, aroundAnotherMark: 1.3 };
// As multiples of a qubit's radius: an operator's shape, the Z inside an X, and a ring round both.
const APPLIED = { side: 2.1, innerSide: 1.55, ring: 1.6 };

/**
 * Draw a selection over a pane, in place of the last. With null, the pane is as it was exported.
 * @param {Pane} pane
 * @param {Colours} colours
 * @param {Selection | null} selection
 */
export function showSelection(pane, colours, selection) {
  const { svg, number, data } = pane;
  partOf(pane, "clicked")?.remove();
  if (!data || !selection) {
    showExported(pane, 1 - pane.fade, () => true);
    return;
  }
  const opacity = selection.checks.length ? OPACITY_UNDER_CHECKS : OPACITY_UNDER_OPERATOR;
  showExported(pane, opacity, (id) => data.titles.includes(id));

  // An inner SVG clips what is drawn to the pane.
  const [left, bottom, right, top] = data.box;
  const width = right - left;
  const height = bottom - top;
  const group = addShape(svg, "svg", {
    id: `pane${number}-clicked`,
    class: "clicked",
    x: left,
    y: top,
    width,
    height,
    viewBox: `${left} ${top} ${width} ${height}`,
  });
  const checks = data.hubs ? selection.checks : [];
  drawBandsAndStars(group, data, colours, selection);
  drawTies(group, data, colours, checks);
  drawQubits(group, data, colours, { ...selection, checks });
  drawHubs(group, data, colours, checks);
  partOf(pane, "pointers")?.before(group);
}

/**
 * Return a named group of a pane's SVG, if it has one.
 * @param {Pane} pane
 * @param {string} name
 * @returns {SVGElement | null}
 */
function partOf(pane, name) {
  return pane.svg.querySelector(`[id="pane${pane.number}-${name}"]`);
}

/**
 * Fade the exported picture, and choose which layers of its exported selection show.
 * @param {Pane} pane
 * @param {number} opacity
 * @param {(id: string) => boolean} showsLayer
 */
function showExported(pane, opacity, showsLayer) {
  partOf(pane, "base")?.style.setProperty("opacity", String(opacity));
  for (const layer of partOf(pane, "selection")?.children ?? []) {
    if (layer instanceof SVGElement) layer.style.display = showsLayer(layer.id) ? "" : "none";
  }
}

/**
 * Draw the band along an operator, and a star on each check that it violates.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Selection} selection
 */
function drawBandsAndStars(group, data, colours, { operator, violated }) {
  const [, , diameter] = data.spots[0] ?? [0, 0, SMALLEST_MARK];
  const starScale = data.shared ? STAR_SIDE.aroundAnotherMark : STAR_SIDE.alone;
  const starSide = Math.max(SMALLEST_MARK, diameter * starScale);
  const starPaint = { fill: colours.violated, class: "violated" };
  for (const pauli of PAULIS) {
    const path = [...operator[pauli]].map((qubit) => data.bands[pauli][qubit] ?? "").join("");
    if (path) {
      addShape(group, "path", {
        d: path,
        fill: "none",
        stroke: colours[pauli],
        "stroke-width": diameter / 2,
        "stroke-linecap": "round",
        opacity: BAND_OPACITY,
      });
    }
    for (const row of violated[pauli]) {
      // A square and a diamond make a star.
      addPauliShape(group, "X", data.places[pauli][row], starSide, starPaint);
      addPauliShape(group, "Z", data.places[pauli][row], starSide, starPaint);
    }
  }
}

/**
 * Draw the lines and areas that join checks to their qubits.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Check[]} checks
 */
function drawTies(group, data, colours, checks) {
  for (const { pauli, row } of checks) {
    const colour = colours[pauli];
    for (const [d, width, opacity] of data.ties[pauli][row]) {
      if (width === 0) addShape(group, "path", { d, opacity, fill: colour });
      else
        addShape(group, "path", {
          d,
          opacity,
          stroke: colour,
          "stroke-width": width,
          fill: "none",
        });
    }
  }
}

/**
 * Draw and number the qubits that are selected, in one of the checks, or under the operator.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Selection} selection
 */
function drawQubits(group, data, colours, selection) {
  const ringed = new Set([selection.qubit, ...selection.checks.flatMap((check) => check.support)]);
  for (const [x, y, diameter, qubit] of data.spots) {
    const number = String(qubit + 1);
    const applied = PAULIS.filter((pauli) => selection.operator[pauli].has(qubit));
    const ring = {
      cx: x,
      cy: y,
      fill: colours.background,
      stroke: colours.ink,
      "stroke-width": qubit === selection.qubit ? RIM_WIDTH.selected : RIM_WIDTH.other,
      "data-qubit": number,
    };
    if (applied.length) {
      const radius = Math.max(diameter, SMALLEST_MARK) / 2;
      if (ringed.has(qubit)) addShape(group, "circle", { ...ring, r: radius * APPLIED.ring });
      drawApplied(group, colours, [x, y], radius, applied, number);
    } else if (ringed.has(qubit)) {
      const radius = Math.max(diameter / 2, NUMBER.halfDigit * number.length + NUMBER.margin);
      addShape(group, "circle", { ...ring, r: radius });
      const fontSize = Math.max(NUMBER.smallestFont, fontToFit(number, radius));
      addText(group, [x, y], fontSize, colours.ink, number);
    }
  }
}

/**
 * Draw the Paulis that are applied to one qubit, with its number if that can be read.
 * @param {Element} group
 * @param {Colours} colours
 * @param {number[]} centre
 * @param {number} radius
 * @param {Pauli[]} applied
 * @param {string} number
 */
function drawApplied(group, colours, centre, radius, applied, number) {
  for (const [i, pauli] of applied.entries()) {
    const side = radius * (i === 0 ? APPLIED.side : APPLIED.innerSide);
    addPauliShape(group, pauli, centre, side, {
      fill: colours[pauli],
      "data-applied": pauli + number,
    });
  }
  const fontSize = fontToFit(number, radius);
  if (fontSize > NUMBER.smallestOnOperator)
    addText(group, centre, fontSize, colours.on_pauli, number);
}

/**
 * Return the size of font in which a number fits a circle: its radius, or less for many digits.
 * @param {string} number
 * @param {number} radius
 */
function fontToFit(number, radius) {
  const room = 1.2; // as a multiple of the radius
  const digitWidth = 0.55; // as a share of the font's size
  return (room * radius) / Math.max(room, digitWidth * number.length);
}

/**
 * Draw each check's shape, with its letter.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Check[]} checks
 */
function drawHubs(group, data, colours, checks) {
  if (!data.hubs) return;
  for (const { pauli, row, letter } of checks) {
    const centre = data.hubs[pauli][row];
    addPauliShape(group, pauli, centre, HUB.side, { fill: colours[pauli], class: pauli });
    addText(group, centre, HUB.font, colours.on_pauli, letter);
  }
}

/**
 * Append a line for each check, such as "a · Z check 1: Z₁Z₅Z₂₁Z₂₂".
 * @param {HTMLElement} element
 * @param {Check[]} checks
 * @param {Colours} colours
 */
export function listChecks(element, checks, colours) {
  for (const { pauli, row, support, letter } of checks) {
    const product = support.map((qubit) => pauli + subscript(qubit + 1)).join("");
    const line = document.createElement("span");
    line.style.color = colours[pauli];
    line.textContent = `${letter} · ${pauli} check ${row + 1}: ${product}`;
    element.append(line);
  }
}

/**
 * Return a number in subscript digits.
 * @param {number} number
 */
function subscript(number) {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}
