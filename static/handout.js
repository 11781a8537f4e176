// A deck with no server: its slides, their questions and tasks, and a small workbench.

const { slides, things, colours } = JSON.parse(document.getElementById("data").textContent);
const find = (selector, within = document) => within.querySelector(selector);
const sections = [...document.querySelectorAll("section")];
const visits = slides.map(() => null); // each slide as it was left
let index = 0, panes = [], playing;

function visit(frame, more = {}) {
  const { x, z, qubit, mode } = frame.state;
  return { frame, operator: { X: new Set(x), Z: new Set(z) }, qubit, mode, touched: false, ...more };
}

function drawFrame() {
  const { frame } = visits[index];
  find("#pictures").innerHTML = frame.panes.map(([svg]) => things[svg]).join("");
  find("#legend").innerHTML = things[frame.legend];
  panes = frame.panes.map(([, data, fade], i) => ({ svg: find("#pictures").children[i], number: 1, data: things[data], fade }));
  for (const { svg } of panes) svg.setAttribute("role", "img");
  refresh();
}

function refresh() {
  const now = visits[index], { goal, controls } = slides[index], section = sections[index];
  const code = things[now.frame.code], live = panes.some((pane) => pane.data);
  const verdict = live && verdictOf(code, now.operator), checks = live ? checksOn(code, now.qubit) : [];
  const drawn = now.touched && (verdict.weight || now.qubit !== null || now.mode !== "inspect");
  for (const pane of panes) showOver(pane, colours, drawn && { ...now, checks, violated: verdict.violated });
  find("#legend").style.visibility = drawn ? "hidden" : "";
  find("#bench").hidden = !live;
  for (const button of find("#bench").children) {
    const { mode, tool } = button.dataset;
    if (mode) button.setAttribute("aria-pressed", mode === now.mode);
    const symmetric = ["turn", "orbit-sum"].includes(tool);
    button.hidden = (symmetric && !code?.symmetries.length) || ((symmetric || mode === "multiply") && !(controls?.includes(tool ?? mode) ?? true));
  }
  const status = find("#verdict"), words = !now.touched && now.frame.words;
  status.dataset.kind = verdict.kind ?? "";
  status.textContent = words || (verdict.weight ? `Weight ${verdict.weight}. ${verdict.sentence}` : now.qubit !== null && live ? `Qubit ${now.qubit + 1}` : "");
  if (drawn) listChecks(status, checks, colours);

  const seen = { verdict: verdict.kind, weight: verdict.weight, qubit: now.qubit === null ? "" : now.qubit + 1 };
  const done = goal ? Object.entries(goal).every(([name, allowed]) => allowed.includes(String(seen[name]))) : now.solved;
  const answered = !find("[data-right]", section) || now.answered;
  for (const [selector, shown] of [[".task", answered && !done], [".done", done]]) find(selector, section)?.toggleAttribute("hidden", !shown);
}

function open(number) {
  clearTimeout(playing);
  index = Math.max(0, Math.min(slides.length - 1, number || 0));
  visits[index] ??= visit(slides[index].start);
  sections.forEach((section, i) => (section.hidden = i !== index));
  find("#contents").value = index;
  find("#back").disabled = index === 0;
  find("#next").disabled = index === slides.length - 1;
  history.replaceState(null, "", `#${index + 1}`);
  find("#words").scrollTop = 0;
  drawFrame();
}

function flip(support, qubits) {
  for (const qubit of qubits) support.delete(qubit) || support.add(qubit);
}

const TOOLS = {
  turn(now, [symmetry]) {
    for (const pauli of "XZ") now.operator[pauli] = new Set([...now.operator[pauli]].map((qubit) => symmetry[qubit]));
    now.qubit = symmetry[now.qubit] ?? null;
  },
  "orbit-sum"(now, symmetries) {
    for (const pauli of "XZ") {
      const sum = new Set();
      for (const start of now.operator[pauli]) {
        const orbit = new Set([start]);
        for (const qubit of orbit) symmetries.forEach((symmetry) => orbit.add(symmetry[qubit]));
        flip(sum, orbit);
      }
      now.operator[pauli] = sum;
    }
  },
  clear: (now) => Object.assign(now, { operator: { X: new Set(), Z: new Set() }, qubit: null }),
};

function answer(button) {
  const section = sections[index], right = "right" in button.dataset;
  section.querySelectorAll(".choice").forEach((choice) => {
    choice.setAttribute("aria-pressed", choice === button);
    choice.nextElementSibling.hidden = choice !== button;
  });
  if (right && !visits[index].answered) visits[index] = visit(slides[index].revealed ?? slides[index].start, { answered: true });
  drawFrame();
  button.nextElementSibling.scrollIntoView({ block: "nearest" });
}

function showMe(step = 0) {
  const { solved } = slides[index], last = step === solved.length - 1;
  visits[index] = visit(solved[step], { answered: true, solved: last });
  drawFrame();
  if (!last) playing = setTimeout(showMe, 900, step + 1);
}

document.addEventListener("click", (event) => {
  const now = visits[index], button = event.target.closest("button"), aim = aimOf(panes, event);
  const code = things[now.frame.code];
  if (button || aim) clearTimeout(playing);
  if (button?.matches(".choice")) return answer(button);
  if (button?.matches(".show-me")) return showMe();
  if (button?.dataset.by) return open(index + Number(button.dataset.by));
  if (button?.id === "restart") {
    visits[index] = visit((now.answered && slides[index].revealed) || slides[index].start, { answered: now.answered });
    return drawFrame();
  }
  if (button?.dataset.mode) Object.assign(now, { mode: button.dataset.mode, qubit: null });
  else if (button?.dataset.tool) TOOLS[button.dataset.tool](now, code.symmetries);
  else if (aim && now.mode === "multiply") {
    const check = checkAt(aim);
    if (check) flip(now.operator[check.pauli], code.checks[check.pauli][check.row]);
  } else if (aim && now.mode === "inspect") now.qubit = qubitAt(aim);
  else if (aim && qubitAt(aim) !== null) flip(now.operator[now.mode.toUpperCase()], [qubitAt(aim)]);
  else return;
  now.touched ||= !button?.dataset.mode;
  refresh();
  if (aim) find(".done:not([hidden])", sections[index])?.scrollIntoView({ block: "nearest" });
});

// Words that are pointed at ring their qubits.
function point({ target }) {
  document.querySelectorAll(".pointed").forEach((ring) => ring.remove());
  const lit = slides[index].pointers[target.closest?.(".pointer")?.dataset.words];
  for (const { svg, data } of lit ? panes.filter((pane) => pane.data) : []) {
    for (const [cx, cy, size] of data.spots.filter((spot) => lit.includes(spot[3]))) {
      addShape(svg, "circle", { class: "pointed", cx, cy, r: 0.8 * size, fill: "none", stroke: colours.ink, "stroke-width": 2 });
    }
  }
}

for (const type of ["pointerover", "focusin"]) document.addEventListener(type, point);
find("#contents").addEventListener("change", ({ target }) => open(Number(target.value)));
document.addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[event.key];
  if (!by || event.altKey || event.target.matches("select")) return;
  event.preventDefault();
  open(index + by);
});
window.addEventListener("hashchange", () => open(Number(location.hash.slice(1)) - 1));
open(Number(location.hash.slice(1)) - 1);
