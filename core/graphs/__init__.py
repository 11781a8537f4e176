"""The graphs behind I: Cayley and LPS graphs, their quotients and their expansion."""
