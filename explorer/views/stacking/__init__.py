"""The plain product of two factors, part of the way to being stacked into the code.

The product holds l copies of each qubit. As `fold` goes from 0 to 1, they line up and then merge.
There is one file for each kind of picture that the stacking ends as.
"""
