"""Code and state to points, lines, bands and labels. No plotting library is imported here."""
