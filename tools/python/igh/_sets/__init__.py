"""The classes that GraphSet and GraphStore hold."""
