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
    pane.qubits.forEach((place, qubit) => {
      const gap = place ? Math.hypot(place[0] - x, place[1] - y) - place[2] / 2 : Infinity;
      if (gap < best.gap) best = { gap, qubit };
    });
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
  const covered = { X: new Set(), Z: new Set() };
  for (const { pauli, row, support } of checks) {
    const colour = data.colours[pauli];
    for (const [d, thickness, opacity, dashed] of pane.ties[pauli][row]) {
      const paint = thickness ? { stroke: colour, "stroke-width": thickness, fill: "none" } : { fill: colour };
      add(group, "path", { d, opacity, "stroke-dasharray": dashed ? "3 2" : "none", ...paint });
    }
    support.filter((member) => pane.qubits[member]).forEach((member) => covered[pauli].add(member));
  }
  for (const pauli of ["X", "Z"]) {
    for (const member of covered[pauli]) {
      const [x, y, size] = pane.qubits[member];
      const both = covered.X.has(member) && covered.Z.has(member);
      const side = size * (pauli === "Z" ? 0.94 : both ? 1.3 : 1);
      add(group, "rect", {
        x: x - side / 2, y: y - side / 2, width: side, height: side, fill: data.colours[pauli],
        transform: `rotate(${pauli === "Z" ? 45 : 0} ${x} ${y})`, class: pauli, "data-qubit": member + 1,
      });
    }
  }
  for (const member of new Set([...covered.X, ...covered.Z])) {
    const [x, y, size] = pane.qubits[member];
    const font = size * Math.min(0.52, 1.25 / String(pane.qubits.length).length);
    const look = { "font-size": font, "font-weight": "bold", "text-anchor": "middle", fill: data.colours.on_pauli };
    if (font > 5) add(group, "text", { x, y: y + 0.36 * font, ...look }).textContent = member + 1;
  }
  if (!pane.qubits[qubit]) return;
  const [cx, cy, size] = pane.qubits[qubit];
  add(group, "circle", { cx, cy, r: size, fill: "none", stroke: data.colours.ink, "stroke-width": 1.6 });
}

function select(qubit) {
  const checks = ["X", "Z"].flatMap((pauli) =>
    data.checks[pauli].map((support, row) => ({ pauli, row, support })).filter((c) => c.support.includes(qubit)),
  );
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
  for (const { pauli, row, support } of checks) {
    const line = inspector.appendChild(document.createElement("span"));
    line.style.color = data.colours[pauli];
    line.textContent = `${pauli} check ${row + 1}: ${support.map((q) => pauli + subscript(q + 1)).join("")}`;
  }
}

svg.addEventListener("click", (event) => {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  select(qubitAt(x, y));
});
select(null);
