"""Matrices and codes in and out, one file format to a file."""
