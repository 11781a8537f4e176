// In an exported page: a click on a qubit shows the checks that act on it.

const data = JSON.parse(document.getElementById("data").textContent);
const svg = document.querySelector("svg");
const inspector = document.getElementById("inspector");
const invitation = inspector.textContent;
const overlay = add(svg, "g", { id: "clicked" });
const part = (pane, name) => document.getElementById(`pane${pane + 1}-${name}`);
const subscript = (number) => [...String(number)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]).join("");

function add(parent, tag, attributes) {
  const element = document.createElementNS(svg.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

function qubitAt(x, y) {
  for (const pane of data.panes.filter(Boolean)) {
    const [left, bottom, right, top] = pane.box;
    if (x < left || x > right || y < top || y > bottom) continue;
    let best = { gap: 4, qubit: null };
    for (const [cx, cy, size, qubit] of pane.spots) {
      const gap = Math.hypot(cx - x, cy - y) - size / 2;
      if (gap < best.gap) best = { gap, qubit };
    }
    for (const [ax, ay, bx, by, qubit] of pane.edges) {
      const length = (bx - ax) ** 2 + (by - ay) ** 2 || 1;
      const t = Math.max(0, Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length));
      const gap = Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
      if (gap < best.gap) best = { gap, qubit };
    }
    return best.qubit;
  }
  return null;
}

function draw(pane, qubit, checks) {
  const [left, bottom, right, top] = pane.box;
  const [width, height] = [right - left, bottom - top];
  const group = add(overlay, "svg", { x: left, y: top, width, height, viewBox: `${left} ${top} ${width} ${height}` });
  const { ink, background, on_pauli } = data.colours;
  const write = (x, y, font, fill, text) => {
    const look = { "font-size": font, "font-weight": "bold", "text-anchor": "middle", fill };
    add(group, "text", { x, y: y + 0.36 * font, ...look }).textContent = text;
  };
  const shown = pane.hubs ? checks : [];
  for (const { pauli, row } of shown) {
    const colour = data.colours[pauli];
    for (const [d, thickness, opacity] of pane.ties[pauli][row]) {
      const paint = thickness ? { stroke: colour, "stroke-width": thickness, fill: "none" } : { fill: colour };
      add(group, "path", { d, opacity, ...paint });
    }
  }
  const members = new Set([qubit, ...shown.flatMap((check) => check.support)]);
  for (const [cx, cy, size, member] of pane.spots.filter((spot) => members.has(spot[3]))) {
    const number = String(member + 1);
    const r = Math.max(size / 2, 2.4 * number.length + 2.5); // room for its number
    const width = member === qubit ? 2.4 : 0.8;
    add(group, "circle", { cx, cy, r, fill: background, stroke: ink, "stroke-width": width, "data-qubit": number });
    write(cx, cy, Math.max(7, (1.2 * r) / Math.max(1.2, 0.55 * number.length)), ink, number);
  }
  for (const { pauli, row, letter } of shown) {
    const [x, y] = pane.hubs[pauli][row];
    const transform = `rotate(${pauli === "Z" ? 45 : 0} ${x} ${y})`;
    add(group, "rect", { x: x - 6, y: y - 6, width: 12, height: 12, fill: data.colours[pauli], transform, class: pauli });
    write(x, y, 9, on_pauli, letter);
  }
}

function select(qubit) {
  const checks = ["X", "Z"].flatMap((pauli) =>
    data.checks[pauli].map((support, row) => ({ pauli, row, support })).filter((c) => c.support.includes(qubit)),
  );
  checks.forEach((check, i) => (check.letter = "abcdefghijklmnopqrstuvwxyz"[i] ?? ""));
  overlay.replaceChildren();
  data.panes.forEach((pane, i) => {
    const active = pane && qubit !== null;
    part(i, "base").style.opacity = active ? 0.35 : 1 - data.fades[i];
    for (const layer of part(i, "selection")?.children ?? []) {
      layer.style.display = active && !data.titles[i].includes(layer.id) ? "none" : "";
    }
    if (active) draw(pane, qubit, checks);
  });
  document.getElementById("legend")?.setAttribute("visibility", qubit === null ? "visible" : "hidden");
  inspector.textContent = qubit === null ? invitation : `Qubit ${qubit + 1}`;
  for (const { pauli, row, support, letter } of checks) {
    const line = inspector.appendChild(document.createElement("span"));
    line.style.color = data.colours[pauli];
    line.textContent = `${letter} · ${pauli} check ${row + 1}: ${support.map((q) => pauli + subscript(q + 1)).join("")}`;
  }
}

svg.addEventListener("click", (event) => {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  select(qubitAt(x, y));
});
select(null);
