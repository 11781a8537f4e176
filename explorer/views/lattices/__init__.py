"""The flat pictures of a code: tori, grids and balanced copies; and a torus rolled up."""
