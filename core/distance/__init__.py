"""Proven bounds on distances, with one file for each method.

`search` is the way in. It makes a `Problem` and a `Solver` for each distance of a code, and the
solvers take short steps in turn. Lower bounds come from `cluster`, `shortest_cycle` or `sat`. Upper
bounds come from those and from `witnesses`, and each is checked by `Problem.accepts`.
"""
