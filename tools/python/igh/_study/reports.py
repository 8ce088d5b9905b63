"""What the tests of an invariant give back, as text and in a notebook."""

from __future__ import annotations

import html
from dataclasses import dataclass
from typing import Any, Iterable

from .picture import Lists, are_undirected, draw, edges_of


class GraphPair(tuple[Any, Any]):
    """Two graphs in the shape that the tested function takes. A notebook draws them.

    If both have each edge both ways, they are printed and drawn as undirected.
    """

    __module__ = "igh"
    _lists: tuple[Lists, ...]

    def __new__(cls, graphs: Iterable[Any], lists: Iterable[Lists] | None = None) -> GraphPair:
        pair = super().__new__(cls, graphs)
        pair._lists = tuple(pair if lists is None else lists)
        return pair

    def __str__(self) -> str:
        sign = "-" if are_undirected(self._lists) else ">"
        return "\n".join(
            f"{name}: labels {labels}, edges "
            + " ".join(f"{u}{sign}{v}" for u, v in edges_of(matrix) if sign == ">" or u <= v)
            for name, (matrix, labels) in zip("AB", self._lists)
        )

    def svg(self) -> str:
        """The picture, to be saved in a file. Each vertex shows its label and its number."""
        return draw(self._lists)

    _repr_svg_ = svg


@dataclass(frozen=True, repr=False)
class Report:
    """How a function does on a space. A class is a graph with all that are isomorphic to it."""

    name: str
    space: str
    classes: int
    values: int  # The different ones that the function gave to one graph of each class.
    smallest_pair: GraphPair | None  # Two graphs that are not isomorphic and have one value.
    split: GraphPair | None  # Two numberings of one graph that have different values.
    split_is_topological: bool  # Whether the edges of both lead only to higher numbers.
    pairs: int = 0  # Of classes that the function confuses.
    noise: float | None = None  # With a tolerance: the most by which a renumbered copy differed.
    gap: float | None = None  # The least difference of two classes that is more than noise.
    has_least_gap: bool = True  # Or else the search gave up, and a smaller gap may exist.
    undirected: bool = False

    @property
    def lost(self) -> int:
        """The classes that got no value of their own."""
        return self.classes - self.values

    def _sections(self) -> list[tuple[str, GraphPair | None]]:
        share = f" ({100 * self.lost / self.classes:.3g}%)" if self.lost else ""
        counts = f"{self.classes:,} classes, {self.values:,} values, {self.lost:,} lost{share}"
        counts += f", {self.pairs:,} pairs confused"
        sections: list[tuple[str, GraphPair | None]] = [
            (f"{self.name} on {self.space}", None),
            (counts, None),
        ]
        if self.noise is not None:
            text = f"Renumbered copies differ by up to {self.noise:.2g}"
            if self.gap is not None:
                bound = "is" if self.has_least_gap else "is at most"
                text += f", and the smallest gap between classes {bound} {self.gap:.2g}"
            sections.append((text + ".", None))
        if self.split:
            text = "It is not an invariant. These are isomorphic and have different values:"
            sections.append((text, self.split))
            if not self.split_is_topological and not self.undirected:
                text = (
                    "It kept its value wherever all edges led to higher numbers. If it is meant "
                    "only for such graphs, pass topological=True."
                )
                sections.append((text, None))
        else:
            sections.append(("No relabeling changed a value.", None))
        if self.smallest_pair:
            sections.append(("The smallest different graphs with one value:", self.smallest_pair))
        return sections

    def __repr__(self) -> str:
        return "\n".join(f"{text}\n{pair}" if pair else text for text, pair in self._sections())

    def _repr_html_(self) -> str:
        return "".join(
            f"<p>{html.escape(text)}</p>{pair.svg() if pair else ''}"
            for text, pair in self._sections()
        )

    def _repr_svg_(self) -> str | None:
        pair = self.split or self.smallest_pair
        return pair.svg() if pair else None


@dataclass(frozen=True, repr=False)
class Comparison:
    """How two functions do on the same graphs. Each tuple has an item for each function."""

    verdict: str  # Of the first: "equal", "stronger", "weaker" or "incomparable".
    names: tuple[str, str]
    space: str
    classes: int
    pairs: tuple[int, ...]  # That it confuses.
    pairs_alone: tuple[int, ...]  # Of those, the ones that the other function tells apart.
    witnesses: tuple[GraphPair | None, GraphPair | None]  # The smallest of these.

    def __repr__(self) -> str:
        lines = [f"{' against '.join(self.names)} on {self.space}: {self.verdict}"]
        sides = zip(self.names, self.pairs, self.pairs_alone, self.witnesses)
        for name, pairs, alone, witness in sides:
            lines.append(f"{name} confuses {pairs:,} pairs, and {alone:,} of them alone")
            if witness:
                lines[-1] += f", such as:\n{witness}"
        return "\n".join(lines)


Report.__module__ = Comparison.__module__ = "igh"
