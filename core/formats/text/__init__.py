"""The one tokenizer and grammar behind pasted text, text files and the words of a recipe.

Text → tokens → clauses in brackets → passages → blocks of rows → matrices. At each step a piece is
data, or decoration that is reported, or a refusal that names its place.
"""
