"""One file for each view. `registry.py` lists them, and `view.py` says what a view declares.

The folders hold what the larger views draw with: `graphs` and `layouts` for Graph, `lattices` for
Lattice and Doughnut, and `stacking` for Product.
"""
