"""Matrices over GF(2), polynomials, permutations and groups."""
