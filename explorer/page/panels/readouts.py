"""The regions of HTML that describe the code and the selection."""

from collections.abc import Iterator, Sequence
from typing import Any

from core import limits
from core.algebra import gf2
from core.codes.balancing import DistanceBalanced, suggested_balance
from core.codes.logicals import PAULIS
from core.codes.operators import classify
from core.codes.tanner import TannerMatrix
from core.errors import counted
from core.graphs.cayley import CayleyGraph
from explorer.analysis import comparing, facts, searching
from explorer.analysis.study import Study
from explorer.lessons import gallery, tour
from explorer.model import state as states
from explorer.model.state import Check
from explorer.page.panels.pane import Pane
from explorer.page.session import Session
from explorer.renderers.palette import PALETTES
from explorer.scenes.highlight import Highlight
from explorer.text import notes, tables, wording
from explorer.text.templating import render
from explorer.views import registry as views
from explorer.views import torus

LISTED_LOGICALS = 4


def regions(session: Session, panes: Sequence[Pane], shown: Highlight) -> dict[str, str]:
    study, state = session.study, session.state
    open_views = views.views_of(study, state)
    keys = [key for pane in panes[: len(open_views)] for key in pane.legend]
    common = {"state": state, "study": study, "session": session}
    found = {
        "header": render(
            "header.html", **common, parameters=wording.parameters(study, study.search.result)
        ),
        "gallery": render("gallery.html", **common, gallery=gallery),
        "notes": render("notes.html", notes=list(notes.notes(study, state))),
        "banner": _banner(session),
        "bench": _bench(session),
        "legend": render(
            "legend.html", keys=views.merged_legend(keys), colours=PALETTES[state.theme].hex
        ),
        **_tables(session, open_views),
        "selection": _selection(session),
        "logicals": _logicals(session, shown),
        "message": render("message.html", **common),
    }
    for pane, view in zip(panes, open_views, strict=False):
        found[f"toolbar{pane.index}"] = _toolbar(session, pane, open_views)
        found[f"notice{pane.index}"] = render("notice.html", notice=pane.notice)
        found[f"footer{pane.index}"] = _comparison(session) if view == "compare" else ""
    return found


def _stages(study: Study) -> Iterator[tuple[str, str]]:
    """The steps by which this code was made, each with its size."""
    code = study.original.code
    if study.product and study.skeleton:
        matrix, graph = study.product.matrix, study.skeleton.matrix
        size = "{:,} × {:,}".format(*graph.i.shape)
        name = (
            graph.group.removeprefix("the ").removeprefix("a ")
            if isinstance(graph, CayleyGraph)
            else ""
        )
        if study.recipe.family == "cycle":
            name = f"{graph.i.shape[0]:,}-cycle"
        yield name[:1].upper() + name[1:] or "Matrix I", size
        if isinstance(matrix, TannerMatrix):
            yield "Local code", "{:,} × {:,}".format(*matrix.i.shape)
    product = "CSS code" if study.recipe.family == "css" else "Product"
    yield product, f"n = {code.n:,}, k = {code.k:,}"
    if code.kept is not None:
        yield "Subsystem", f"{len(code.kept):,} kept"
    if isinstance(study.code, DistanceBalanced):
        yield "Balanced", f"n = {study.code.n:,}, k = {study.code.k:,}"


def _banner(session: Session) -> str:
    study, state, step = session.study, session.state, session.step
    if step and state.tour is not None:
        return render(
            "tour.html",
            step=step,
            index=state.tour,
            count=len(tour.files()),
            done=step.achieved(study, state),
        )
    return render("stages.html", stages=list(_stages(study)), note=views.size_note(study))


def _toolbar(session: Session, pane: Pane, open_views: tuple[str, ...]) -> str:
    study, state = session.study, session.state
    choices = [(view, title, views.obstacle(study, view)) for view, title in states.VIEWS.items()]
    partner = next(
        v
        for v in (*views.views_of(study, state.but(view=())), "matrices", "compare")
        if v != open_views[0] and not views.obstacle(study, v)
    )
    return render(
        "toolbar.html",
        state=state,
        index=pane.index,
        view=open_views[pane.index],
        choices=[choice for choice in choices if choice[2] != "needs balancing"],
        alone=len(open_views) == 1,
        toggled=f"{open_views[0]},{partner}" if len(open_views) == 1 else open_views[pane.index],
        layouts=views.layouts_of(study),
        layout=views.layout_of(study, state),
        states=states,
    )


def _bench(session: Session) -> str:
    study, state = session.study, session.state
    kind, sentence = wording.verdict(study, state)
    violated = sum(len(classify(study.code, p, state.operator(p)).violated) for p in PAULIS)
    return render(
        "bench.html",
        state=state,
        modes=states.MODES,
        session=session,
        symmetric=study.orbits is not None,
        weight=wording.weight(state),
        violated=counted(violated, "violated check"),
        kind=kind,
        sentence=sentence,
        empty=not study.code.k,
        where=_where_checks_are(study),
    )


def _where_checks_are(study: Study) -> str:
    if torus.suits(study.original):
        return "Faces are Z checks; crossings are X checks."
    return "Left qubits stand for Z checks, right for X." if study.product else ""


def _tables(session: Session, open_views: tuple[str, ...]) -> dict[str, str]:
    """The code's own tables go above the selection, and those about its matrix below."""
    study = session.study
    found, before = study.search.result, study.original.search.result
    listed = tables.code_tables(study, found, before, session.ask)
    if "spectrum" in open_views:
        listed.insert(1, tables.spectrum_table(study, session.ask))
    if "expansion" in open_views:
        listed.insert(1, tables.theorem_table(study, session.ask))
    pair, suggestion = before.bare or before, None
    if (
        pair.x
        and pair.z
        and pair.proven
        and (best := suggested_balance(pair.x.lower, pair.z.lower))
    ):
        fits = 2 * study.original.code.n * int(best[0].partition(":")[2]) <= limits.MAX_QUBITS
        already = (study.recipe.get("balance"), (study.recipe.get("boost") or "x").upper()) == best
        suggestion = best if fits and not already else None
    running = [watch for watch in session.watches if not watch.ended]
    status = {
        "open": not (found.proven and before.proven),
        "progress": round(100 * running[0].spent / running[0].seconds) if running else None,
        "longer": searching.LONGER_SECONDS,
        "suggestion": suggestion,
        "separate": wording.separate(session.ask(facts.separate_pieces) or []),
    }
    return {
        "tables": render("tables.html", tables=listed, status=status),
        "structure": render(
            "tables.html", tables=tables.structure_tables(study, session.ask), status=None
        ),
    }


def _selection(session: Session) -> str:
    study, state = session.study, session.state
    code, qubit = study.code, state.qubit
    checks = (
        []
        if qubit is None
        else [Check(p, r) for p in PAULIS for r in code.checks_on(p, qubit)[:40]]
    )
    checks += [state.check] if state.check and state.check not in checks else []
    local: dict[str, Any] | None = None
    matrix = study.product and study.original is study and study.product.matrix
    if qubit is not None and isinstance(matrix, TannerMatrix) and qubit < matrix.i.shape[0]:
        vertex, row = divmod(qubit, matrix.local.shape[0])
        edges = (matrix.edge_at[vertex] + matrix.i.shape[0] + 1).tolist()
        local = {
            "vertex": vertex + 1,
            "row": row,
            "edges": edges,
            "rows": matrix.local[:24].toarray().tolist(),
        }
    return render(
        "selection.html",
        state=state,
        n=code.n,
        facts={} if qubit is None else wording.qubit_facts(study, qubit),
        checks=[
            (c, wording.operator(c.pauli, gf2.support(code.checks(c.pauli), c.row))) for c in checks
        ],
        local=local,
    )


def _logicals(session: Session, shown: Highlight) -> str:
    study, state = session.study, session.state
    code, chosen = study.code, state.logical
    first = min(session.listed_from, max(0, code.k - 1)) // LISTED_LOGICALS * LISTED_LOGICALS
    kept, blocks = set(range(code.k) if code.kept is None else code.kept), code.logicals.blocks
    rows = [
        {
            "index": i,
            "block": blocks[i] if blocks else "",
            "role": "" if code.kept is None else "kept" if i in kept else "gauge",
        }
        for i in range(first, min(code.k, first + LISTED_LOGICALS))
    ]
    detail: dict[str, Any] | None = None
    if chosen is not None and not (state.x or state.z):
        forms = facts.forms_of(study, chosen)
        block = facts.logical_operators(study, chosen, "block", session.ask)
        form = state.form if state.form in forms else forms[0]
        lightest = {
            p: session.ask(facts.lightest, p, block[p]) for p in PAULIS if form == "lightest"
        }
        detail = {
            "forms": {f: "basis" if f == "block" and not blocks else f for f in forms},
            "form": form,
            "operators": [
                (p, wording.operator(p, s, 14), len(s), lightest.get(p))
                for p, s in shown.operator.items()
            ],
            "overlap": wording.overlap(sorted({*shown.operator["X"]} & {*shown.operator["Z"]})),
        }
    return render(
        "logicals.html",
        state=state,
        k=code.k,
        rows=rows,
        detail=detail,
        first=first,
        page=LISTED_LOGICALS,
    )


def _comparison(session: Session) -> str:
    state, entries = session.state, session.comparison.entries
    return render(
        "compare.html",
        state=state,
        parameters=comparing.sweepable(state.recipe),
        rows=list(zip(entries, tables.comparison_table(entries).rows, strict=True)),
        header=tables.comparison_table([]).header,
        total=session.comparison.total,
    )
