// In an exported figure: a click on a qubit shows the checks that act on it.

const { panes: listed, code, colours, fades } = JSON.parse(document.getElementById("data").textContent);
const svg = document.querySelector("svg"), inspector = document.getElementById("inspector");
const invitation = inspector.textContent;
const panes = listed.map((data, i) => ({ svg, number: i + 1, data, fade: fades[i] }));

function select(qubit) {
  const checks = checksOn(code, qubit);
  for (const pane of panes) showOver(pane, colours, qubit !== null && { qubit, checks });
  document.getElementById("legend")?.setAttribute("visibility", qubit === null ? "visible" : "hidden");
  inspector.textContent = qubit === null ? invitation : `Qubit ${qubit + 1}`;
  listChecks(inspector, checks, colours);
}

svg.addEventListener("click", (event) => {
  const aim = aimOf(panes, event);
  select(aim && qubitAt(aim));
});
select(null);
