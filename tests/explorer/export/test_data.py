import pickle

from core.formats import writing
from core.recipes.recipe import Recipe
from explorer.export import data, formats
from explorer.model.state import State


def test_every_format_that_core_writes_is_offered():
    assert set(formats.DATA) == {*writing.SUFFIXES, "json"}


def test_one_matrix_is_one_file_and_can_be_asked_of_another_process():
    state = State(Recipe.parse("css hx=1111 hz=1100;0011"))
    render, arguments = pickle.loads(pickle.dumps((data.render, (state, "csv", "hz"))))
    assert render(*arguments).split() == [b"1,1,0,0", b"0,0,1,1"]
