"""The plain product of two factors, part of the way to being stacked into the code.

The product holds l copies of each qubit. There is one file for each picture that it ends as.
"""
