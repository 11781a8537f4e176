"""One file for each view. `registry.py` lists them, and `view.py` says what a view declares."""
