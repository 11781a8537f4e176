"""Proven bounds on distances, with one file for each method."""
