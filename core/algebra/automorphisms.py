"""Automorphisms of a matrix's bipartite graph, from bliss through igraph.

bliss holds the GIL and cannot be interrupted, so a large graph goes to a child process, which is
this file run as a script.
"""

import json
import subprocess
import sys
import tempfile
import weakref
from typing import Any

INLINE_VERTICES = 2_500


def _generators(edges: list[list[int]], colours: list[int]) -> list[list[int]]:
    import igraph

    found: list[list[int]] = igraph.Graph(len(colours), edges).automorphism_group(color=colours)
    return found


def is_inline(*matrices: Any) -> bool:
    """Whether their graph is small enough to need no child process."""
    vertices = matrices[0].shape[1] + sum(matrix.shape[0] + 1 for matrix in matrices)
    return bool(vertices <= INLINE_VERTICES)


class AutomorphismSearch:
    """Generators that permute the columns, which are numbered first, and the rows.

    The rows of one matrix stay together, but may change places with those of another. The last
    vertices stand for the matrices themselves.
    """

    def __init__(self, *matrices: Any) -> None:
        columns, rows = matrices[0].shape[1], sum(matrix.shape[0] for matrix in matrices)
        colours, edges, first = [0] * columns + [1] * rows + [2] * len(matrices), [], columns
        for vertex, matrix in enumerate(matrices, columns + rows):
            entries = matrix.tocoo()
            ends = zip(entries.col.tolist(), (entries.row + first).tolist(), strict=True)
            edges += [list(edge) for edge in ends]
            edges += [[first + row, vertex] for row in range(matrix.shape[0])]
            first += matrix.shape[0]
        self._found: list[list[int]] | None = None
        if is_inline(*matrices):
            self._found = _generators(edges, colours)
            return
        self._output = tempfile.TemporaryFile("w+")  # noqa: SIM115 - closed by `close`
        with tempfile.TemporaryFile("w+") as task:
            task.write(json.dumps([edges, colours]))
            task.seek(0)
            self._child = subprocess.Popen(
                [sys.executable, "-P", __file__],
                stdin=task,
                stdout=self._output,
                stderr=subprocess.DEVNULL,
            )
        self._end = weakref.finalize(self, _end, self._child, self._output)

    def result(self, wait: float = 0) -> list[list[int]] | None:
        """The generators, or None if they are not ready within `wait` seconds."""
        if self._found is None and self._end.alive:
            try:
                if self._child.wait(wait) == 0:
                    self._output.seek(0)
                    self._found = json.load(self._output)
            except subprocess.TimeoutExpired:
                return None
            self._end()
        return self._found

    def close(self) -> None:
        if self._found is None:
            self._end()


def _end(child: "subprocess.Popen[bytes]", output: Any) -> None:
    child.kill()
    child.wait()
    output.close()


if __name__ == "__main__":
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # igraph would import it, slowly
    print(json.dumps(_generators(*json.load(sys.stdin))))
