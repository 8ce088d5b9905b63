"""Graphs set against each other: edits, patterns and repeated blocks."""
