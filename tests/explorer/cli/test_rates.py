"""A comma in `--rates` always separates two rates, and the command says so where it may mislead."""

import json

import pytest

from explorer import cli
from tests.sweeps import sampled


@pytest.mark.parametrize(
    ("text", "rates", "note"),
    sampled(
        [
            ("0,001", [0, 1], "read as a list: 0 and 1. A decimal takes a point, as in 0.001."),
            ("0.2,0,01", [0.2, 0, 1], "read as a list: 0.2 and 0 and 1."),
            ("0,0.001", [0, 0.001], None),
            ("0.0,1", [0, 1], None),
        ],
        every=2,
    ),
)
def test_a_decimal_comma_keeps_its_meaning_and_is_pointed_out(text, rates, note, capsys):
    words = f"simulate cycle l=3 m=2 --rates {text} --shots 1 --decoder matching --threads 1 --json"
    assert cli.main(words.split()) == 0
    output, messages = capsys.readouterr()
    assert [point["rate"] for point in json.loads(output)["points"]] == rates
    assert note in messages if note else messages == ""
