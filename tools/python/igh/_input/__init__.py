"""How a caller's graph, file or model becomes the library's."""
