"""Turn a graph, once a layout has placed it, into a picture of the code."""
