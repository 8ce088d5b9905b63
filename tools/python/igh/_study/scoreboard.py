"""The table for a paper: a function beside the baselines, on the standard undirected graphs."""

from __future__ import annotations

import csv
import functools
import html
import io
import re
import warnings
from dataclasses import dataclass

from .. import _igh
from .candidate import Function, _Candidate
from .reports import Report
from .census import take_census

_IN_LATEX = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}


@dataclass(frozen=True, repr=False)
class Scoreboard:
    """`reports[i][name]` is the Report of row i on the set of that name. Row 0 is the caller's."""

    reports: tuple[dict[str, Report], ...]

    def _rows(self) -> list[list[str]]:
        """A row for each set, and a column for each function."""
        rows = [["graphs", "classes", *(next(iter(each.values())).name for each in self.reports)]]
        for name, own in self.reports[0].items():
            scores = [each[name] for each in self.reports]
            cells = ["no invariant" if r.split else f"{r.lost} / {r.pairs}" for r in scores]
            rows.append([name, str(own.classes), *cells])
        return rows

    def __repr__(self) -> str:
        rows = self._rows()
        first, *widths = (max(map(len, column)) for column in zip(*rows))
        lines = ["  ".join([row[0].ljust(first), *map(str.rjust, row[1:], widths)]) for row in rows]
        return "\n".join([*lines, "Each entry is: lost classes / confused pairs."])

    def _repr_html_(self) -> str:
        rows = ("".join(f"<td>{html.escape(cell)}</td>" for cell in row) for row in self._rows())
        caption = "<caption>lost classes / confused pairs</caption>"
        return f"<table>{caption}{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"

    def csv(self) -> str:
        """A line for each function and set."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(["invariant", "graphs", "classes", "lost", "pairs", "is_invariant"])
        for r in (report for each in self.reports for report in each.values()):
            # A spreadsheet would run a name such as "=f()".
            names = (re.sub(r"^(?=[-=+@\t\r])", "'", name) for name in (r.name, r.space))
            writer.writerow([*names, r.classes, r.lost, r.pairs, r.split is None])
        return text.getvalue()

    def latex(self) -> str:
        """A tabular, which needs no package."""

        def escaped(cell: str) -> str:
            return re.sub(r"[\\^~&%$#_{}]", lambda m: _IN_LATEX.get(m[0], "\\" + m[0]), cell)

        head, *body = (" & ".join(map(escaped, row)) + r" \\" for row in self._rows())
        start = r"\begin{tabular}{l" + "r" * (1 + len(self.reports)) + "}"
        return "\n".join([start, head, r"\hline", *body, r"\end{tabular}", ""])


Scoreboard.__module__ = "igh"


@functools.lru_cache(maxsize=None)
def _sources() -> list[_igh.Source]:
    sources = []
    for name, graphs in _igh.standard_sets():
        held = _igh.GraphList()
        for graph in graphs:
            held.add(graph, True)
        sources.append(held.source(name))
    return sources


@functools.lru_cache(maxsize=None)
def _baseline(name: str) -> dict[str, Report]:
    """The tests of igh have checked the baselines on renumbered copies."""
    candidate = _Candidate(name, False, "", True)
    return {s.name: take_census(candidate, s, _igh.Candidate(name), "none") for s in _sources()}


def scoreboard(
    f: Function,
    *,
    networkx: bool = False,
    color: str = "color",
    tolerance: float | None = None,
    batch: int | None = None,
) -> Scoreboard:
    """Takes a census of `f` on each standard set, and sets it beside those of the baselines.

    The arguments are as for `verify`. The result prints as a table, and has `csv()` and `latex()`.
    """
    candidate = _Candidate(f, networkx, color, True)
    core = candidate.core(tolerance, batch)
    own = {source.name: take_census(candidate, source, core, "any") for source in _sources()}
    candidate.advise_of_floats()
    if any(report.split for report in own.values()):
        warnings.warn(
            f"{candidate.name} is not an invariant: it gives isomorphic graphs different values",
            RuntimeWarning,
            stacklevel=2,
        )
    return Scoreboard((own, *(dict(_baseline(name)) for name in _igh.baselines)))
