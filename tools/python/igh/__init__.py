"""Hash, compare, count and enumerate colored DAGs up to isomorphism.

A graph is a networkx graph, a pair (matrix, labels), a dict with "colors" and "edges", anything
with `edge_index` and `x`, or what igh returns as one: a Record, a CanonicalForm or an Architecture.
So is the path of a file with one graph, such as an ONNX model, and an onnx.ModelProto.
A matrix is nested lists or an array of 0 and 1, of any number type. A label is a number or
a str.
"""

from ._study.adversary import find_counterexample
from ._architecture import Architecture, Cell
from ._match.edits import Diff, Match, diff, distances, nearest
from ._match.parts import Block, Outline, blocks, find
from ._input.files import read
from ._graphs import GraphSet, canonical_form, is_isomorphic
from ._hashing import NASBENCH_101_OPS, Identification, hash_many, hash_module, hash_spec
from ._hashing import identify, invariants
from ._hashing import hash as hash  # noqa: F401
from ._igh import version as __version__
from ._records import CanonicalForm, ReadingWarning, Record
from ._study.reports import Comparison, GraphPair, Report
from ._study.scoreboard import Scoreboard, scoreboard
from ._search_space import Space, spaces
from ._spaces import count, sample
from ._spaces import enumerate as enumerate  # noqa: F401
from ._sets.store import GraphStore
from ._study.census import compare_invariants, verify
from ._input.torch import from_torch
from ._vertices import Automorphisms, automorphisms, vertex_hashes

# `hash` and `enumerate` are left out, so that a star import does not hide the built-ins.
__all__ = [
    "Architecture",
    "Automorphisms",
    "Block",
    "CanonicalForm",
    "Cell",
    "Comparison",
    "Diff",
    "GraphPair",
    "GraphSet",
    "GraphStore",
    "Identification",
    "Match",
    "NASBENCH_101_OPS",
    "Outline",
    "ReadingWarning",
    "Record",
    "Report",
    "Scoreboard",
    "Space",
    "__version__",
    "automorphisms",
    "blocks",
    "canonical_form",
    "compare_invariants",
    "count",
    "diff",
    "distances",
    "find",
    "find_counterexample",
    "from_torch",
    "hash_many",
    "hash_module",
    "hash_spec",
    "identify",
    "invariants",
    "is_isomorphic",
    "nearest",
    "read",
    "sample",
    "scoreboard",
    "spaces",
    "verify",
    "vertex_hashes",
]
