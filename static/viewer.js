// In an exported page: what a click is on, what an operator does, and both drawn over a picture.
// A pane is { svg, number, data, fade }, where data is null if it cannot be clicked.

const OTHER = { X: "Z", Z: "X" };
const subscript = (number) => [...String(number)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");

function oddRows(rows, support) {
  return rows.flatMap((row, index) => (row.filter((qubit) => support.has(qubit)).length % 2 ? [index] : []));
}

function numbered(noun, indices) {
  const words = indices.slice(0, 6).map((index) => index + 1);
  if (indices.length > 6) words.push(`${indices.length - 6} more`);
  const last = words.pop();
  return words.length ? `${noun}s ${words.join(", ")} and ${last}` : `${noun} ${last}`;
}

// The operator is { X, Z }, each a set of qubits.
function verdictOf(code, operator) {
  const paulis = ["X", "Z"], isKept = (logical) => code.kept?.includes(logical) ?? true;
  const violated = Object.fromEntries(paulis.map((p) => [OTHER[p], oddRows(code.checks[OTHER[p]], operator[p])]));
  const found = { weight: new Set([...operator.X, ...operator.Z]).size, violated };
  const by = ["Z", "X"].filter((p) => violated[p].length).map((p) => numbered(`${p} check`, violated[p]));
  if (by.length) return { ...found, kind: "detected", sentence: `Detected by ${by.join("; ")}.` };
  const acts = paulis.map((p) => [p, oddRows(code.logicals[OTHER[p]], operator[p])]).filter(([, on]) => on.length);
  const named = acts.map(([p, on]) => {
    const groups = [["logical qubit", on.filter(isKept)], ["gauge qubit", on.filter((i) => !isKept(i))]];
    return `${p} on ${groups.filter(([, each]) => each.length).map((group) => numbered(...group)).join(" and ")}`;
  });
  const kind = acts.some(([, on]) => on.some(isKept)) ? "logical" : "gauge";
  if (acts.length) return { ...found, kind, sentence: `A ${kind} operator: ${named.join("; ")}.` };
  if (found.weight) return { ...found, kind: "stabilizer", sentence: "A stabilizer: a product of checks, which changes nothing." };
  return { ...found, kind: "identity", sentence: "The identity." };
}

function checksOn(code, qubit) {
  const checks = ["X", "Z"].flatMap((pauli) =>
    code.checks[pauli].map((support, row) => ({ pauli, row, support })).filter((check) => check.support.includes(qubit)),
  );
  return checks.map((check, i) => ({ ...check, letter: "abcdefghijklmnopqrstuvwxyz"[i] ?? "" }));
}

// The pane under a click, the click's place in it, and how far off a finger or a mouse may be.
function aimOf(panes, event) {
  for (const { svg, data } of panes.filter((pane) => pane.data && pane.svg.contains(event.target))) {
    const matrix = svg.getScreenCTM(), [left, bottom, right, top] = data.box;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix.inverse());
    const reach = (event.pointerType === "touch" ? 16 : 6) / matrix.a;
    if (x >= left && x <= right && y >= top && y <= bottom) return { data, x, y, reach };
  }
  return null;
}

function qubitAt({ data, x, y, reach }) {
  let best = { gap: reach, qubit: null };
  for (const [cx, cy, size, qubit] of data.spots) {
    const gap = Math.hypot(cx - x, cy - y) - size / 2;
    if (gap < best.gap) best = { gap, qubit };
  }
  for (const [ax, ay, bx, by, qubit] of data.edges) {
    const length = (bx - ax) ** 2 + (by - ay) ** 2 || 1;
    const t = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length));
    const gap = Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
    if (gap < best.gap) best = { gap, qubit };
  }
  return best.qubit;
}

function checkAt({ data, x, y, reach }) {
  let best = { gap: reach + 14 };
  for (const pauli of ["X", "Z"]) {
    data.places[pauli].forEach(([cx, cy], row) => {
      const gap = Math.hypot(cx - x, cy - y);
      if (gap < best.gap) best = { gap, pauli, row };
    });
  }
  return best.pauli ? best : null;
}

function addShape(parent, tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function drawOver(group, data, colours, { checks, qubit, operator, violated }) {
  const write = (x, y, font, fill, text) => {
    const look = { "font-size": font, "font-weight": "bold", "font-family": "sans-serif", "text-anchor": "middle", fill };
    addShape(group, "text", { x, y: y + 0.36 * font, ...look }).textContent = text;
  };
  const square = (x, y, side, pauli, fill, extra) =>
    addShape(group, "rect", { x: x - side / 2, y: y - side / 2, width: side, height: side, fill, transform: `rotate(${pauli === "Z" ? 45 : 0} ${x} ${y})`, ...extra });
  const usual = data.spots[0]?.[2] ?? 8, shown = data.hubs ? checks : [];
  for (const pauli of ["X", "Z"]) {
    const d = [...operator[pauli]].map((each) => data.bands[pauli][each] ?? "").join("");
    if (d) addShape(group, "path", { d, fill: "none", stroke: colours[pauli], "stroke-width": usual / 2, "stroke-linecap": "round", opacity: 0.45 });
    for (const [x, y] of violated[pauli].map((row) => data.places[pauli][row])) {
      for (const turn of "XZ") square(x, y, Math.max(8, usual * (data.shared ? 1.3 : 0.7)), turn, colours.violated, { class: "violated" });
    }
  }
  for (const { pauli, row } of shown) {
    for (const [d, thickness, opacity] of data.ties[pauli][row]) {
      const paint = thickness ? { stroke: colours[pauli], "stroke-width": thickness, fill: "none" } : { fill: colours[pauli] };
      addShape(group, "path", { d, opacity, ...paint });
    }
  }
  const members = new Set([qubit, ...shown.flatMap((check) => check.support)]);
  for (const [cx, cy, size, member] of data.spots) {
    const number = String(member + 1), held = ["X", "Z"].filter((pauli) => operator[pauli].has(member));
    const r = held.length ? Math.max(size / 2, 4) : Math.max(size / 2, 2.4 * number.length + 2.5); // room for its number
    const rim = { stroke: colours.ink, "stroke-width": member === qubit ? 2.4 : 0.8, "data-qubit": number };
    if (members.has(member)) addShape(group, "circle", { cx, cy, r: r * (held.length ? 1.6 : 1), fill: colours.background, ...rim });
    for (const pauli of held) square(cx, cy, r * (pauli === "Z" && held.length > 1 ? 1.55 : 2.1), pauli, colours[pauli], { "data-applied": pauli + number });
    const font = (1.2 * r) / Math.max(1.2, 0.55 * number.length);
    if (held.length ? font > 4.5 : members.has(member)) write(cx, cy, held.length ? font : Math.max(7, font), held.length ? colours.on_pauli : colours.ink, number);
  }
  for (const { pauli, row, letter } of shown) {
    square(...data.hubs[pauli][row], 12, pauli, colours[pauli], { class: pauli });
    write(...data.hubs[pauli][row], 9, colours.on_pauli, letter);
  }
}

// With nothing, the picture is as it was exported.
function showOver({ svg, number, data, fade }, colours, what) {
  const part = (name) => svg.querySelector(`[id="pane${number}-${name}"]`), active = Boolean(data && what);
  part("base").style.opacity = active ? (what.checks.length ? 0.35 : 0.65) : 1 - fade;
  for (const layer of part("selection")?.children ?? []) layer.style.display = active && !data.titles.includes(layer.id) ? "none" : "";
  part("clicked")?.remove();
  if (!active) return;
  const [left, bottom, right, top] = data.box, [width, height] = [right - left, bottom - top];
  const group = addShape(svg, "svg", { id: `pane${number}-clicked`, class: "clicked", x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` });
  drawOver(group, data, colours, { operator: { X: new Set(), Z: new Set() }, violated: { X: [], Z: [] }, ...what });
  part("pointers")?.before(group);
}

function listChecks(element, checks, colours) {
  for (const { pauli, row, support, letter } of checks) {
    const line = element.appendChild(document.createElement("span"));
    line.style.color = colours[pauli];
    line.textContent = `${letter} · ${pauli} check ${row + 1}: ${support.map((q) => pauli + subscript(q + 1)).join("")}`;
  }
}
