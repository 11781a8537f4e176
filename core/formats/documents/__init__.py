"""Read JSON, YAML, TOML and Python literals, which are called documents here.

`parsing` gives a text to a real parser, and gets back plain lists, dictionaries, numbers and
strings. `leaves` splits those into named values, and `search` looks among them for matrices or
Pauli strings. `matrices.matrix_of` is the one function that turns a value into a matrix, whichever
language it came from.
"""
