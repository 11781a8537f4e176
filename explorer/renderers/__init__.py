"""A scene on screen, on paper, in TikZ and in standalone HTML."""
