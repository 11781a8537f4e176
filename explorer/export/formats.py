"""Every format that can be exported: its file's suffix, and its name in a menu.

Each list is in the order in which it is offered, and its first format is the default.
"""

FIGURE = {
    "svg": "SVG",
    "pdf": "PDF",
    "png": "PNG",
    "tex": "TikZ, standalone",
    "tikz": "TikZ, for \\input",
    "html": "HTML, clickable",
}
SEQUENCE = {"pdf": "PDF", "gif": "Animated GIF"}
TABLE = {"tex": "LaTeX", "md": "Markdown", "csv": "CSV"}
FORMULA = {"tex": TABLE["tex"]}  # a matrix or an operator
DATA = {
    "npz": "numpy .npz, all matrices",
    "mtx": "MatrixMarket",
    "alist": "alist",
    "csv": "CSV",
    "txt": "Pauli strings, for Stim",
    "stim": "Stim circuit, for sinter",
    "graphml": "GraphML, with orbits",
    "json": "Saved view, to open again",
}
HANDOUT = {"pdf": "PDF", "pptx": "PowerPoint", "html": "Web page"}

IN_PIXELS = ("png", "gif")  # the pictures that take a width
NEVER_TRANSPARENT = ("gif", "html")
