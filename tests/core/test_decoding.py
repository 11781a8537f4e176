"""The decoders, and the experiment against published rates and against Stim and sinter."""

import itertools
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
import sinter
import stim
from ldpc import SinterBpOsdDecoder
from scipy import stats

import core
from core.algebra import gf2
from core.codes.operators import classify
from core.decoding import decoders
from core.decoding.experiment import Experiment, Tally, total, unprotected
from core.decoding.simulation import batches
from core.errors import TooLarge
from core.formats import stim_circuit
from core.workers import Workers
from tests import oracles
from tests.driving import ROOT
from tests.known import BICYCLE_96, GROSS
from tests.oracles import built, dense


def sampled(recipe, decoder, rate, shots):
    return Experiment.of(built(recipe), decoder).run(rate, 1, 0, shots)


def agree(*counts):
    """Whether two pairs of failures and shots could come from one rate."""
    return stats.fisher_exact([[bad, shots - bad] for bad, shots in counts]).pvalue > 1e-3


@pytest.mark.parametrize(
    ("recipe", "decoder"),
    [
        ("cycle l=5 m=4", "matching"),
        ("cycle l=2 m=2", "matching"),
        ("css hx=111100;001111 hz=110000;000011", "matching"),
        ("css hx=1111 hz=1111", "bp-osd"),
        ("css hx=1000;0110 hz=0110", "bp-osd"),
        ("lps p=3 q=5", "bp-osd"),
        ("lps p=7 q=11", "bp-osd"),
        (GROSS, "bp-osd"),
    ],
)
def test_every_correction_has_the_errors_syndrome(recipe, decoder):
    code, random = built(recipe), np.random.default_rng(0)
    rates = (0, 0.03, 0.2, 0.5, 1) if code.n < 1000 else (0.03,)
    for checks, rate in itertools.product((code.hx, code.hz), rates):
        error = random.random(code.n) < max(rate, 0.03)
        syndrome = checks @ error.astype(int) % 2
        found = decoders.decode(checks, tuple(np.flatnonzero(syndrome).tolist()), decoder, rate)
        assert (checks @ oracles.vector(found.correction, code.n) % 2 == syndrome).all()
        assert all(((b >= 0) & (b <= 1)).all() for b in found.beliefs.values())


def test_matching_corrects_every_error_below_half_the_distance_on_figure_1():
    code = built("cycle l=5 m=4")
    for pauli, checks in (("X", code.hz), ("Z", code.hx)):
        for error in itertools.chain(*(itertools.combinations(range(40), w) for w in (1, 2))):
            found = decoders.decode(checks, gf2.odd_rows(checks, error), "matching", 0.05)
            left = classify(code, pauli, gf2.add(error, found.correction))
            assert left.kind in ("identity", "stabilizer"), error


def test_the_first_round_is_min_sum_worked_by_hand():
    # Each violated check sends −½L, so a qubit between two of them is left with L − L = 0.
    code = built("cycle l=5 m=4")
    found = decoders.decode(code.hz, gf2.odd_rows(code.hz, (8, 9)), "bp-osd", 0.05)
    assert np.flatnonzero(found.beliefs[1] > 0.49).tolist() == [8, 9, 25, 29]
    assert found.beliefs[1][0] == pytest.approx(1 / (1 + 19**2), rel=1e-4)
    assert not found.settled
    assert list(found.beliefs) == [*range(21), 100]


@pytest.mark.parametrize(
    ("recipe", "rate", "shots", "expected"),
    [
        (BICYCLE_96, 0.03, 10_000, (445, 100_000)),
        (GROSS, 0.04, 3_000, (80, 10_000)),
        (GROSS, 0.05, 1_500, (290, 10_000)),
        (GROSS, 0.06, 1_000, (770, 10_000)),
    ],
)
@pytest.mark.long
def test_bp_osd_fails_as_often_as_published(recipe, rate, shots, expected):
    found = sampled(recipe, "bp-osd", rate, shots)
    assert agree((found.x_failures + found.z_failures, 2 * shots), expected)
    assert max(found.x_failures, found.z_failures) <= found.failures <= sum(found[1:3])


def test_toric_codes_cross_near_the_threshold_of_matching():
    def failures(side, rate):
        return sampled(f"tensor base=ring:{side} l={side}", "matching", rate, 1_500).failures

    assert failures(16, 0.09) < failures(8, 0.09)
    assert failures(16, 0.12) > failures(8, 0.12)


def test_a_rate_is_that_of_an_exact_sum_and_gauge_qubits_do_not_count():
    code, rate = built("cycle l=3 m=2 keep=left"), 0.1
    errors = (np.arange(2**12)[:, None] >> np.arange(12) & 1).astype(np.uint8)
    matching = decoders.matching(code.hz)
    left = errors ^ matching.decode_batch(errors @ dense(code.hz).T % 2)
    chances = rate ** errors.sum(axis=1) * (1 - rate) ** (12 - errors.sum(axis=1))
    flips = left @ dense(code.logicals.z).T % 2 == 1
    kept, whole = chances[flips[:, 0]].sum(), chances[flips.any(axis=1)].sum()
    found = sampled("cycle l=3 m=2 keep=left", "matching", rate, 20_000).x_failures
    assert stats.binomtest(found, 20_000, kept).pvalue > 1e-3
    assert stats.binomtest(found, 20_000, whole).pvalue < 1e-9


@pytest.mark.parametrize(("failures", "shots"), [(0, 300), (7, 300), (300, 300)])
def test_the_interval_is_the_exact_one(failures, shots):
    exact = stats.binomtest(failures, shots).proportion_ci()
    assert Tally(shots, failures=failures).interval == pytest.approx(tuple(exact))


def test_one_unprotected_qubit_fails_by_x_or_z_or_both():
    assert unprotected(1, 0.1) == pytest.approx(0.09 + 0.09 + 0.01)


@pytest.mark.long
def test_a_seed_gives_one_result_on_any_number_of_cores():
    experiment = Experiment.of(built("lps p=3 q=5"), "bp-osd")
    found = list(batches(experiment, [0.02, 0.03], 100, 5, 2))
    assert found == list(batches(experiment, [0.02, 0.03], 100, 5, 1))
    assert total(tally for rate, tally in found if rate == 0.03).shots == 100
    assert found[1][1] == experiment.run(0.03, 5, 0, experiment.batch)
    assert len({tally for _, tally in found}) > 3


@pytest.mark.long
def test_a_worker_that_takes_too_long_is_ended_and_replaced():
    workers = Workers(1, time_limit=0.2)
    with pytest.raises(TooLarge, match="stopped after"):
        workers.submit(time.sleep, 60).result()
    workers._patience = 60
    with pytest.raises(ZeroDivisionError):
        workers.submit(divmod, 1, 0).result()
    assert workers.submit(print, "no answer").result() is None
    workers.close()


@pytest.mark.parametrize(
    ("recipe", "decoder", "circuit_rate", "shots"),
    [
        ("cycle l=5 m=4 keep=left", "matching", 0.06, 20_000),
        ("cycle l=5 m=4", "matching", 0.94, 5_000),  # above 0.5, sinter's are ours at 1 − p
        (GROSS, "bp-osd", 0.06, 600),
    ],
)
def test_sinter_agrees_on_the_exported_circuit(recipe, decoder, circuit_rate, shots):
    circuit = stim.Circuit(stim_circuit.write(built(recipe), circuit_rate))
    seen, flips = circuit.compile_detector_sampler(seed=1).sample(shots, separate_observables=True)
    settings = {"max_iter": 100, "ms_scaling_factor": 0.5, "osd_method": "osd_cs", "osd_order": 10}
    guesses = sinter.predict_observables(
        dem=circuit.detector_error_model(),
        dets=seen,
        decoder="pymatching" if decoder == "matching" else decoder,
        custom_decoders={"bp-osd": SinterBpOsdDecoder(**settings)},
    )
    theirs, ours = (guesses != flips).any(axis=1).sum(), sampled(recipe, decoder, 0.06, shots)
    assert ours.failures > 50
    assert agree((theirs, shots), (ours.failures, shots))


@pytest.mark.long
def test_the_manuals_sinter_commands_run_and_agree_with_simulate(tmp_path):
    manual = (ROOT / "docs" / "decoding.md").read_text().split("## Stim and sinter")[1]
    (tmp_path / "bposd.py").write_text(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1])
    (tmp_path / "code.stim").write_text(stim_circuit.write(built("cycle l=5 m=4"), 0.05))
    (tmp_path / "gross.stim").write_text(stim_circuit.write(built(GROSS), 0.05))
    commands = re.findall(r"```console\n(.*?)```", manual, re.DOTALL)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    experiments = (("cycle l=5 m=4", "matching"), (GROSS, "bp-osd"))
    for command, (recipe, decoder) in zip(commands, experiments, strict=True):
        table = subprocess.check_output(command, shell=True, cwd=tmp_path, env=environment)
        (tmp_path / "counts.csv").write_bytes(table)
        (theirs,) = sinter.read_stats_from_csv_files(tmp_path / "counts.csv")
        ours = sampled(recipe, decoder, 0.05, theirs.shots)
        assert (
            stats.fisher_exact(
                [[bad, ours.shots - bad] for bad in (theirs.errors, ours.failures)]
            ).pvalue
            > 1e-6
        )  # sinter takes no seed


def test_without_the_extra_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(decoders.importlib.util, "find_spec", lambda _: None)
    with pytest.raises(core.InputError, match=r"ldpc.*pip install .*\[decoders\]"):
        Experiment.of(built("cycle l=3 m=2"), "bp-osd")
