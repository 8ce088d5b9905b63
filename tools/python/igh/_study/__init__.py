"""Tests of a caller's invariant."""
