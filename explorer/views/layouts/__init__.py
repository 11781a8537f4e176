"""One file for each way to draw the graph behind I. None is random."""
