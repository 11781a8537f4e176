"""A scene on screen, on paper, in TikZ and in standalone HTML.

`placing` fixes a scene's sizes and colours for one window. `screen` gives the result to Bokeh.
For a file, `sheet` lays it out on a page, which `paper` (matplotlib) or `tikz` then writes.
"""
