"""Errors, and the field's own decoders for them: ldpc and PyMatching."""
