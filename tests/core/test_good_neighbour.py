"""The library leaves its caller's settings alone, and works where the machine is unhelpful."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from tests.driving import ROOT


def output(script, **options):
    return subprocess.check_output([sys.executable, "-c", script], text=True, **options).split()


@pytest.mark.long
def test_the_callers_galois_fields_keep_their_speed():
    script = """
import core, galois
galois.GF(7, compile="python-calculate")
binary = galois.GF2.ufunc_mode
for q in (5, 7):
    core.build("lps", p=3, q=q)
core.build("tensor", base="bch:15,7", l=3)
print(*(galois.GF(order).ufunc_mode for order in (5, 16, 7)), galois.GF2.ufunc_mode == binary)
"""
    assert output(script) == ["jit-lookup", "jit-lookup", "python-calculate", "True"]


@pytest.mark.long
def test_distances_are_found_with_no_folder_for_a_cache(tmp_path):
    shutil.copytree(ROOT / "core", tmp_path / "core", ignore=shutil.ignore_patterns("__pycache__"))
    # A file in a folder's place stops even root from writing there.
    for name in ("core/__pycache__", "core/distance/__pycache__", "home"):
        (tmp_path / name).touch()
    home = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(tmp_path / "home/x"))
    script = """
import core
print(core.__file__, core.distance(core.build("cycle", l=3, m=2), seconds=99).x)
"""
    location, distance = output(script, cwd=tmp_path, env=os.environ | home)
    assert (location.startswith(str(tmp_path)), distance) == (True, "3")


@pytest.mark.parametrize(
    ("name", "version", "machine", "allowed"),
    [
        ("numba", "0.63.0", "x86_64", False),
        ("numba", "0.62.1", "x86_64", True),
        ("numba", "0.63.0", "arm64", True),
        ("python-sat", "1.9.dev15", "arm64", False),
    ],
)
def test_versions_known_to_fail_are_ruled_out(name, version, machine, allowed):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    wanted = map(Requirement, project["dependencies"] + project["optional-dependencies"]["sat"])
    bounds = [
        r.specifier for r in wanted if r.name == name and (not r.marker or r.marker.evaluate(mac))
    ]
    assert all(bound.contains(version, prereleases=True) for bound in bounds) == allowed
