"""The scanner for tables, printed matrices and Pauli strings, in files and in a recipe's words.

It works in steps: text → tokens → clauses → passages → blocks of rows → matrices. At each step a
piece of the text is taken as data, is reported as passed over, or is refused with its line.
JSON, YAML, TOML and Python literals have real parsers, in `core.formats.documents`.
"""
