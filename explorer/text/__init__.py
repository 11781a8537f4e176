"""Codes, operators and slides in words and tables, and the parsing of mathematics and prose."""
