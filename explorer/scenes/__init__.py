"""Turn a code and a state into points, lines and labels. No plotting library is imported here.

A view makes a `Picture`. A state gives a `Highlight`. `compose.py` puts the two together as a
`Scene`, which is all that a renderer sees.
"""
