import json
import os
import pty
import shlex
import signal
import subprocess
import sys
import termios

import dratify
import numpy as np
import pytest

from explorer import cli
from tests import driving


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: (cli.main(shlex.split(line)), *capsys.readouterr())


def test_params_in_words(run):
    assert run("params lps p=3 q=5") == (
        0,
        "[[360, 26, 5]]\nn = 360\nk = 26\nd_X = 5\nd_Z = 5\n",
        "",
    )
    assert "1 ≤ d_Z ≤ 5" in run("params --seconds 0 lps p=3 q=5")[1]


def test_params_as_json(run):
    found = json.loads(run("params lps p=3 q=5 keep=right --json --threads 1")[1])
    assert (found["n"], found["k"], found["subsystem"]["k"]) == (360, 26, 25)
    assert found["d_x"] == {"lower": 5, "upper": 5, "witness": [0, 1, 2, 3, 4]}
    assert [found["subsystem"][kind]["d_x"]["lower"] for kind in ("bare", "dressed")] == [6, 5]
    nothing = json.loads(run("params quasi-cyclic l=7 table=1+x+x^3 --json")[1])
    assert nothing == {"n": 14, "k": 0, "d_x": None, "d_z": None}


def test_a_link_and_a_saved_view_stand_in_for_the_recipe(run, tmp_path):
    address = "'http://localhost:5006/explorer?family=cycle&l=3&m=2&view=lattice&qubit=2'"
    assert run(f"params {address}")[1].startswith("[[12, 2, 3]]")
    run(f"export {address} -o view.json")
    run(f"figure {address} -o a.svg")
    run("figure view.json -o b.svg")
    command = [
        sys.executable,
        "-m",
        "explorer.cli",
        "figure",
        "cycle",
        "l=3",
        "m=2",
        "view=lattice",
        "qubit=2",
    ]
    subprocess.run([*command, "-o", "c.svg"], check=True, env=os.environ | {"PYTHONHASHSEED": "1"})
    assert len({(tmp_path / f"{name}.svg").read_bytes() for name in "abc"}) == 1


def test_exports_come_back_in(run):
    run("export lps p=3 q=5 -o code.npz")
    run("export lps p=3 q=5 -o code.alist")
    assert np.load("code.npz")["hx"].shape == (240, 360)
    for words in (
        "css file=code.npz",
        "css hx=code_hx.alist hz=code_hz.alist",
        "matrix i=code.npz r=code.npz c=code.npz",
        "matrix i=code_i.alist l=5",
    ):
        status, out, err = run(f"params {words}")
        assert (status, out.splitlines()[0]) == (0, "[[360, 26, 5]]")
        assert "row weight 4" in err


def test_the_sat_method_writes_a_checkable_proof(run, tmp_path):
    assert run("params cycle l=3 m=2 --method sat --proof proofs")[1].startswith("[[12, 2, 3]]")
    formula, proof = ((tmp_path / "proofs" / f"d_z.{kind}").read_text() for kind in ("cnf", "drat"))
    assert dratify.check_proof(dratify.parse_dimacs(formula), proof).ok


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("params lps p=3 q=1000003", "limit is 250,000"),
        ("params lps p=3 5", "name=value"),
        ("params torus", "no family"),
        ("params lps p=3 q=5 --seconds soon", "--seconds"),
        ("params css file=nowhere.npz", "No such file"),
        ("params 'http://x/explorer?family=lps&p=3'", "needs q"),
        ("figure cycle l=3 m=2 -o a.bmp", "svg, pdf, png"),
        ("figure lps p=7 q=11 -o old.tikz", "TikZ is limited"),
        ("figure cycle l=3 m=2 -o missing/a.svg", "Cannot write"),
        ("export css hx=11 hz=11 -o a.graphml", "symmetric matrix"),
        ("export cycle l=3 m=2 -o a.mtx --matrix h", "it has hx"),
        ("serve --port 0", "port"),
        ("dance", "must be one of"),
    ],
)
def test_bad_input_exits_2_with_one_message_and_touches_no_file(run, tmp_path, line, cause):
    (tmp_path / "old.tikz").write_text("precious")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.tikz": "precious"}


def allow_ctrl_c():
    """A suite that was started in the background ignores it, and so would its children."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_a_terminal_shows_progress_and_ctrl_c_prints_the_bounds():
    screen, terminal = pty.openpty()
    recipe = [
        "lps",
        "p=13",
        "q=5",
        "local=10101010101010;01100110011001;00011110000111;00000001111111",
    ]
    command = [sys.executable, "-m", "explorer.cli", "params", *recipe, "--seconds=600"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, text=True, preexec_fn=allow_ctrl_c
    ) as process:
        os.close(terminal)
        shown = b""
        while b"d_Z = 5" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        out = process.communicate()[0]
    os.close(screen)
    assert process.returncode == 130
    assert "≤ d_X ≤" in out


@pytest.mark.long
def test_ctrl_c_during_a_proof_ends_quietly_and_writes_nothing(tmp_path):
    words = ["params", "cycle", "l=21", "m=20", "--proof", str(tmp_path / "proofs")]
    command = [sys.executable, "-u", "-m", "explorer.cli", *words]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, preexec_fn=allow_ctrl_c
    ) as process:
        assert process.stdout.readline() == b"[[840, 2, 21]]\n"
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1.5)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1], process.returncode) == (b"", 130)
    assert not list(tmp_path.iterdir())


def test_simulate_prints_counts_and_a_bound_where_nothing_failed(run):
    line = "simulate cycle l=5 m=4 --rates 0,1 --shots 300 --decoder matching --threads 1"
    assert "at most 0.012" in run(line)[1]
    found = json.loads(run(f"{line} --json")[1])
    assert found["decoder"] == "matching"
    # X on every qubit is the product of all four rows and all five columns: an odd number of these.
    assert [
        (p["rate"], p["shots"], p["x_failures"], p["z_failures"], p["failures"])
        for p in found["points"]
    ] == [(0, 300, 0, 0, 0), (1, 300, 300, 300, 300)]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("cycle l=5 m=4 --rates 0.1,1.5", "from 0 to 1, not 1.5"),
        ("cycle l=5 m=4 --rates=-0.1", "from 0 to 1, not -0.1"),
        ("cycle l=5 m=4 --rates nan", "from 0 to 1, not nan"),
        ("cycle l=5 m=4 --rates 3%", "not “3%”"),
        ("cycle l=5 m=4 --rates 0.1 --shots 0", "shots must be 1 or more"),
        ("cycle l=5 m=4 --rates 0.1 --seed=-1", "seed must be 0 or more"),
        ("lps p=3 q=5 --rates 0.1 --decoder matching", "qubit 1 is in 4 X checks"),
        ("quasi-cyclic l=7 table=1+x+x^3 --rates 0.1", "encodes nothing"),
    ],
)
def test_simulate_refuses_with_the_reason(run, words, reason):
    status, out, error = run(f"simulate {words}")
    assert (status, out) == (2, "")
    assert reason in error


@pytest.mark.long
def test_ctrl_c_prints_the_shots_so_far():
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    words = ["simulate", "cycle", "l=5", "m=4", "--rates=0.1", f"--shots={10**12}", "--json"]
    command = [sys.executable, "-m", "explorer.cli", *words]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, preexec_fn=allow_ctrl_c
    ) as process:
        os.close(terminal)
        shown = b""
        while b"000/1" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        (point,) = json.loads(process.communicate()[0])["points"]
    os.close(screen)
    assert process.returncode == 130
    assert 0 < point["failures"] < point["shots"] < 10**12


def test_a_circuit_takes_its_rate_from_the_words(run, tmp_path):
    assert run("export cycle l=3 m=2 rate=0.02 -o code.stim")[0] == 0
    assert "Z_ERROR(0.02) 0 1 2 3 4 5 6 7 8 9 10 11\n" in (tmp_path / "code.stim").read_text()


def test_output_survives_a_narrow_code_page():
    words = ["params", "cycle", "l=5", "m=4", "--seconds=0"]
    done = subprocess.run(
        [sys.executable, "-m", "explorer.cli", *words],
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=True,
    )
    assert b"1 <= d_X <= 5" in done.stdout


def test_params_names_separate_blocks(run):
    recipe = "css 'hx=1111000000;0000111111' 'hz=1111000000;0000111111'"
    assert "2 separate blocks" in run(f"params {recipe}")[1]
    found = json.loads(run(f"params {recipe} --json")[1])
    assert found["separate_blocks"] == [[0, 1, 2, 3], [4, 5, 6, 7, 8, 9]]


def test_serve_works_from_any_folder_and_listens_on_this_machine_only(tmp_path):
    import psutil

    command = [sys.executable, "-m", "explorer.cli", "serve"]
    with driving.serving(tmp_path / "log", command=command, folder=tmp_path) as (_, process):
        listening = [
            c.laddr.ip
            for c in psutil.Process(process.pid).net_connections()
            if c.status == "LISTEN"
        ]
    assert listening == ["127.0.0.1"]
