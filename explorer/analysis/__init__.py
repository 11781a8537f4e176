"""What is worked out about a code, and what a click does."""
