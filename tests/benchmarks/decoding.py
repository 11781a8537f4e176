"""`simulate` against published rates, against sinter, and against a bare loop."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from core.decoding.experiment import Tally
from tests.benchmarks.measuring import header, one_core, row
from tests.known import BICYCLE_96, GROSS
from tests.oracles import built

COMMAND = [sys.executable, "-m", "explorer.cli"]
BARE = """
import sys, ldpc, numpy as np, scipy.sparse as sp
data, random = np.load(sys.argv[1]), np.random.default_rng(0)
for h, logicals in (("hz", "lz"), ("hx", "lx")):
    h, logicals, failures = sp.csr_matrix(data[h]), sp.csr_matrix(data[logicals]), 0
    decoder = ldpc.BpOsdDecoder(h, error_rate=0.05, bp_method="minimum_sum", max_iter=100,
                                ms_scaling_factor=0.5, osd_method="OSD_CS", osd_order=10)
    for _ in range(int(sys.argv[2])):
        error = (random.random(h.shape[1]) < 0.05).astype(np.uint8)
        failures += (logicals @ (error ^ decoder.decode(h @ error % 2)) % 2).any()
"""


def simulate(recipe, rates, shots, *flags):
    """Run the command, and return its points."""
    words = ["simulate", *recipe.split(), f"--rates={rates}", f"--shots={shots}", "--json", *flags]
    return json.loads(subprocess.check_output([*COMMAND, *words]))["points"]


def percent(failures, shots):
    """Return a chance of failure and its interval, as text."""
    low, high = Tally(shots, failures=failures).interval
    return f"{failures / shots:.3%} ({low:.3%} to {high:.3%})"


def one_part(point):
    """Return the chance that one part fails, with X and Z pooled, as text."""
    return percent(point["x_failures"] + point["z_failures"], 2 * point["shots"])


def timed(command):
    """Run a command, and return its seconds on the clock."""
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def by_sinter(recipe, decoder, shots, folder):
    """Return sinter's chance of failure on the exported circuit at 5%, as text."""
    import sinter
    import stim
    from ldpc import SinterBpOsdDecoder

    path = folder / "code.stim"
    timed([*COMMAND, "export", *recipe.split(), "rate=0.05", "-o", path])
    settings = {"max_iter": 100, "ms_scaling_factor": 0.5, "osd_method": "osd_cs", "osd_order": 10}
    (counts,) = sinter.collect(
        num_workers=2,
        tasks=[sinter.Task(circuit=stim.Circuit.from_file(path))],
        decoders=["pymatching" if decoder == "matching" else decoder],
        custom_decoders={"bp-osd": SinterBpOsdDecoder(**settings)},
        max_shots=shots,
    )
    return percent(counts.errors, counts.shots)


def print_published_rates():
    header("Code", "Rate", "Expected, for one part", "Measured")
    row("[[96, 10]] bicycle", 0.03, "0.445%", one_part(*simulate(BICYCLE_96, 0.03, 100_000)))
    points = simulate(GROSS, "0.04,0.05,0.06", 10_000)
    for point, expected in zip(points, ("0.8%", "2.9%", "7.7%"), strict=True):
        row("Gross code", point["rate"], expected, one_part(point))


def print_toric_threshold():
    header("Toric code, matching", "At 10%", "At 10.3%", "At 11%")
    for side in (8, 16, 24):
        recipe = f"tensor base=ring:{side} l={side}"
        row(side, *map(one_part, simulate(recipe, "0.1,0.103,0.11", 15_000, "--decoder=matching")))


def print_sinter(folder):
    header("Either part, at 5%", "simulate", "sinter")
    for recipe, decoder, shots in (
        ("cycle l=5 m=4", "matching", 200_000),
        (GROSS, "bp-osd", 10_000),
    ):
        (point,) = simulate(recipe, 0.05, shots, f"--decoder={decoder}")
        theirs = by_sinter(recipe, decoder, shots, folder)
        row(f"`{recipe}`, {decoder}", percent(point["failures"], shots), theirs)


def print_overhead(folder):
    """Print the time of `simulate` beside that of a bare loop over ldpc."""
    code = built(GROSS)
    path = folder / "gross.npz"
    shots = 40_000
    matrices = {"hx": code.hx, "hz": code.hz, "lx": code.logicals.x, "lz": code.logicals.z}
    np.savez(path, **{name: matrix.toarray() for name, matrix in matrices.items()})
    with one_core():
        bare = timed([sys.executable, "-c", BARE, path, str(shots)])
        flags = ["--rates=0.05", f"--shots={shots}", "--threads=1"]
        ours = timed([*COMMAND, "simulate", *GROSS.split(), *flags])
    header(f"{shots:,} shots of the gross code on one core", "Bare loop", "simulate", "Ratio")
    row("Whole process", f"{bare:.1f} s", f"{ours:.1f} s", f"{ours / bare:.2f}")


def main():
    print_published_rates()
    print_toric_threshold()
    with tempfile.TemporaryDirectory() as folder:
        print_sinter(Path(folder))
        print_overhead(Path(folder))
