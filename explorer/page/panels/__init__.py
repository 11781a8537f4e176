"""The parts of the page. Each shows the session; none keeps a copy of its state."""
