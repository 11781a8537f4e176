"""Recipes: the words that name a code in a link, on the command line and in Python."""
