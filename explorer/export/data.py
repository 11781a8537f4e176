"""A code's matrices, stabilizers, circuit or graph, or the saved view, as files."""

from core.formats import writing
from explorer.analysis.study import study_of
from explorer.export import saved_view
from explorer.model.state import State


def files(state: State, suffix: str, matrix: str | None = None) -> dict[str, bytes]:
    """Return an export's files, by what each adds to the stem of the file's name.

    A format that holds one matrix gives a file for each, unless `matrix` names the one to write.
    """
    study = study_of(state.recipe)
    if suffix == "json":
        return {"": saved_view.dumps(state, study)}
    return writing.encoded(study.code, suffix, matrix, state.decoding.rate)


def render(state: State, suffix: str, matrix: str | None = None) -> bytes:
    """Return an export that is one file. A format that holds one matrix needs `matrix`."""
    (contents,) = files(state, suffix, matrix).values()
    return contents
