"""Classical and quantum codes, one construction to a file."""
