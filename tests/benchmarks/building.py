"""n, k and a paired basis of logical operators, from the recipe; and a large SVG."""

import subprocess
import sys

from ldpc import mod2
from qldpc.codes import CSSCode
from scipy import sparse

import core
from explorer.export import figures
from explorer.export.options import Options
from explorer.model import link
from tests.benchmarks.measuring import header, one_core, row, seconds

LARGEST = """
import resource, time, core
start = time.perf_counter()
code = core.build("lps", p=3, q=43)
assert code.logicals.x.shape == (1850, 238392)
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(f"{time.perf_counter() - start:.1f} s, {peak / 1024:.0f} MB")
"""


def main():
    code = core.build("lps", p=3, q=13)
    header("Work", "Measured")
    with one_core():
        ours = seconds(lambda: core.build("lps", p=3, q=13).logicals)
        row("lps p=3 q=13: n, k and logicals", f"{1000 * ours:.0f} ms")
        peer = seconds(
            lambda: [
                mod2.rank(sparse.csr_matrix(h, copy=True), method="sparse")
                for h in (code.hx, code.hz)
            ],
            3,
        )
        row("ldpc's sparse rank, for k alone", f"{peer:.2f} s ({peer / ours:.0f}×)")
        peer = seconds(lambda: CSSCode(code.hx.toarray(), code.hz.toarray()).get_logical_ops(), 1)
        row("qldpc's logical operators", f"{peer:.1f} s ({peer / ours:,.0f}×)")
    row(
        "lps p=3 q=43, in a fresh process",
        subprocess.check_output([sys.executable, "-c", LARGEST], text=True).strip(),
    )

    def svg(query):
        return figures.render(link.decode(link.words_in(query))[0], "svg", Options())

    svg("family=lps&p=3&q=5")
    taken = seconds(lambda: svg("family=lps&p=7&q=11&view=graph&qubit=17"), 1)
    row("SVG of the 6,600-qubit graph, with its layout", f"{taken:.2f} s")
