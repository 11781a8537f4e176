"""The text of polynomials, groups and classical codes, as a recipe gives them.

Text passes through `plain_text`, which undoes LaTeX and a PDF's characters, then `tokens`, then the
grammar in `expressions`. Each module named `*_text` reads one kind of word with those. Its `parse`
functions return the mathematics, and its `tidy` functions the spelling that goes into links.
"""
