/** Drawing a selected qubit, its checks and an operator over an exported picture. */

/** @import { Check, Colours, Pane, PaneData, Pauli, Selection } from "./types.d.ts" */
import { drawNumberedQubits, fontToFit, rimOf } from "./numbers.js";
import { PAULIS } from "./operators.js";
import { addPauliShape, addShape, addText } from "./shapes.js";

// How much of the picture shows through, under a qubit's checks and under an operator alone.
const OPACITY_UNDER_CHECKS = 0.35;
const OPACITY_UNDER_OPERATOR = 0.65;
const BAND_OPACITY = 0.45;

// Lengths are in the SVG's units, which are points.
const SMALLEST_MARK = 8;
const HUB_SIDE = 9;
const SMALLEST_FONT = 4.5;
const REST_RING = { width: 0.9, leastRadius: 3.5 };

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
  const drawn = checksToDraw(data, selection);
  drawBandsAndStars(group, data, colours, selection);
  drawTies(group, data, colours, drawn);
  drawHubs(group, data, colours, drawn, selection.inView);
  drawQubits(group, data, colours, selection, drawn);
  partOf(pane, "pointers")?.before(group);
}

/**
 * Return the checks that a pane draws in full.
 * @param {PaneData} data
 * @param {Selection} selection
 */
function checksToDraw(data, { checks, inView }) {
  if (data.draws === "all") return checks;
  return data.draws === "one" && inView ? [inView] : [];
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
 * Number the qubits that are selected, in a drawn check or under the operator. Those of the
 * selected qubit's other checks are only ringed.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Selection} selection
 * @param {Check[]} drawn
 */
function drawQubits(group, data, colours, selection, drawn) {
  const named = new Set([selection.qubit, ...drawn.flatMap((check) => check.support)]);
  const nearby = new Set(drawn.length ? selection.checks.flatMap((check) => check.support) : []);
  const toNumber = [];
  for (const spot of data.spots) {
    const [x, y, diameter, qubit] = spot;
    const applied = PAULIS.filter((pauli) => selection.operator[pauli].has(qubit));
    if (applied.length) {
      const radius = Math.max(diameter, SMALLEST_MARK) / 2;
      const rim = { ...rimOf(spot, selection.qubit, colours), r: radius * APPLIED.ring };
      if (named.has(qubit)) addShape(group, "circle", rim);
      drawApplied(group, colours, [x, y], radius, applied, String(qubit + 1));
    } else if (named.has(qubit)) {
      toNumber.push(spot);
    } else if (nearby.has(qubit)) {
      addShape(group, "circle", {
        cx: x,
        cy: y,
        r: Math.max(diameter / 2, REST_RING.leastRadius),
        fill: "none",
        stroke: colours.muted,
        "stroke-width": REST_RING.width,
        "data-ringed": qubit + 1,
      });
    }
  }
  // One check may be shown by nothing but its qubits, so they take its colour.
  const rim = drawn.length === 1 ? colours[drawn[0].pauli] : colours.ink;
  drawNumberedQubits(group, toNumber, selection.qubit, { ...colours, rim }, data.box);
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
  if (fontSize > SMALLEST_FONT) addText(group, centre, fontSize, colours.on_pauli, number);
}

/**
 * Draw the shape of each check that has a place of its own. The one in view is solid.
 * @param {Element} group
 * @param {PaneData} data
 * @param {Colours} colours
 * @param {Check[]} checks
 * @param {Check | null} inView
 */
function drawHubs(group, data, colours, checks, inView) {
  if (data.shared) return;
  for (const check of checks) {
    const { pauli, row } = check;
    addPauliShape(group, pauli, data.places[pauli][row], HUB_SIDE, {
      fill: check === inView ? colours[pauli] : colours.background,
      stroke: colours[pauli],
      class: pauli,
    });
  }
}
