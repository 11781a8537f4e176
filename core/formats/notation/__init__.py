"""The text of polynomials, groups and classical codes, as a recipe gives them."""
