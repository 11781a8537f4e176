"""What is on screen, as plain values, and its link."""
