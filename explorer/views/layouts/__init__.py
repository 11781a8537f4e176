"""One file for each way to draw the graph behind I. Each gives the same drawing every time.

A node is a vertex of the graph, or an orbit of them in the quotient. A link is an orbit of edges,
and so an edge of the quotient.
"""
