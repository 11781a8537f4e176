"""What the commands load, and what they say of how their words were read."""

import json
import shlex
import subprocess
import sys
from urllib.parse import urlencode

import pytest

from explorer import cli
from explorer.export import formats
from tests.sweeps import sampled

PICTURES = {"explorer.views", "explorer.scenes", "explorer.renderers", "matplotlib"}
PAGE = {"explorer.page", "panel", "bokeh", "holoviews"}
DOUBTFUL = {"l": "6", "m": "6", "a": "x3+y+y2", "b": "y^3+x+x^2"}  # a has lost its carets
RECIPE = "bicycle " + " ".join(f"{name}={text}" for name, text in DOUBTFUL.items())
LINK = "?" + urlencode({"family": "bicycle", **DOUBTFUL})


@pytest.mark.parametrize(
    ("line", "used", "unused"),
    sampled(
        [
            ("--help", "explorer.cli", {"numpy", "scipy", "core"}),
            ("params cycle l=3 m=2 --seconds 0", "core.distance", PICTURES | PAGE),
            ("export cycle l=3 m=2 -o code.npz", "core.formats", PICTURES | PAGE),
            ("figure cycle l=3 m=2 -o code.tikz", "explorer.views", {"matplotlib", *PAGE}),
        ],
        every=2,
    ),
)
def test_a_command_loads_only_what_it_uses(tmp_path, line, used, unused):
    script = """import json, sys
from explorer import cli
assert cli.main(sys.argv[1:]) == 0
print(json.dumps(list(sys.modules)))"""
    arguments = line.replace("code.", f"{tmp_path}/code.").split()
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True
    )
    loaded = set(json.loads(done.stdout.splitlines()[-1]))
    assert used in loaded
    assert not loaded & unused


@pytest.mark.parametrize("name", cli.COMMANDS)
def test_each_command_explains_itself(name, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main([name, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: balanced-product {name}")


@pytest.mark.parametrize(
    "line",
    [
        f"params {RECIPE} --seconds 0",
        f"params '{LINK}' --seconds 0",
        f"params '{LINK}' l=9 --seconds 0",
        "params '?family=bicycle&l=6&m=6&a=x&b=y' a=x3+y+y2 --seconds 0",
        f"params cycle l=3 m=2 'pin={RECIPE}' --seconds 0",
        f"export {RECIPE} -o code.npz",
        f"figure {RECIPE} view=terms -o code.tikz",
        f"simulate {RECIPE} --rates 0 --shots 1 --threads 1",
        "deck talk.toml -o talk.html",
    ],
)
def test_a_doubtful_word_is_explained_once(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    slide = f'[[slide]]\nlink = "{LINK}&view=terms"\n'
    (tmp_path / "talk.toml").write_text("version = 1\n" + slide * 2)
    assert cli.main(shlex.split(line)) == 0
    output, messages = capsys.readouterr()
    assert messages.count("In a, ") == 1
    assert "In a, " not in output


@pytest.mark.parametrize("suffix", formats.DATA)
def test_each_listed_format_of_data_is_written(suffix, tmp_path):
    assert cli.main(["export", "cycle", "l=3", "m=2", "-o", f"{tmp_path}/code.{suffix}"]) == 0
    sizes = [path.stat().st_size for path in tmp_path.glob(f"code*.{suffix}")]
    assert sizes and all(sizes)
