"""Small graphs as SVG, drawn here since a notebook's machine seldom has Graphviz."""

from __future__ import annotations

import html
import math
from typing import Any, Sequence

Lists = tuple[list[list[int]], list[Any]]
_Point = tuple[float, float]

_RADIUS = 14
_ROW = 64
_COLUMN = 52
_LANE = 20  # The width of an edge that passes through a row.
_FILLS = ("#e69f00", "#56b4e9", "#009e73", "#f0e442", "#cc79a7", "#d55e00")  # Okabe and Ito's.
_END_NAMES = {-1: "in", -2: "out"}


def edges_of(matrix: list[list[int]]) -> list[tuple[int, int]]:
    """An entry is the number of edges."""
    return [(u, v) for u, row in enumerate(matrix) for v, n in enumerate(row) for _ in range(n)]


def are_undirected(graphs: Sequence[Lists]) -> bool:
    """Whether there are edges, and each has its reverse."""
    lists = [edges_of(matrix) for matrix, _ in graphs]
    return any(lists) and all(edges == sorted((v, u) for u, v in edges) for edges in lists)


def _has_a_cycle(matrix: list[list[int]]) -> bool:
    left = set(range(len(matrix)))
    while sinks := {u for u in left if not any(matrix[u][v] for v in left)}:
        left -= sinks
    return bool(left)


class _Ring:
    """The vertices on a circle, where no edge runs through a third one."""

    def __init__(self, matrix: list[list[int]], column: int) -> None:
        self.routes = [[u, v] for u, v in sorted(set(edges_of(matrix)))]
        self._place: dict[int, int] = {}
        waiting = list(range(len(matrix)))[::-1]
        while waiting:  # Depth first, so that paths and cycles run along the circle.
            if (u := waiting.pop()) not in self._place:
                self._place[u] = len(self._place)
                waiting += [v for v, count in enumerate(matrix[u]) if count][::-1]
        self._radius = column * max(len(matrix), 7) / math.tau
        self.width = self.height = round(2 * self._radius) + _ROW + 2 * _RADIUS

    def point(self, vertex: int) -> _Point:
        angle = math.tau * self._place[vertex] / len(self._place)
        x, y = self._radius * math.sin(angle), -self._radius * math.cos(angle)
        return round(self.width / 2 + x, 1), round(self.height / 2 + y, 1)


class _Layout:
    """Each vertex lies below its predecessors. A long edge has a stop in each row on its way."""

    def __init__(self, matrix: list[list[int]], column: int) -> None:
        self._order = len(matrix)
        self._column = column
        edges = sorted(set(edges_of(matrix)))
        self._depth = [0] * self._order
        for _ in matrix:
            for u, v in edges:
                self._depth[v] = max(self._depth[v], self._depth[u] + 1)
        self.routes = [self._route(u, v) for u, v in edges]
        self._rows: list[list[int]] = [[] for _ in range(max(self._depth, default=0) + 1)]
        for stop, depth in enumerate(self._depth):
            self._rows[depth].append(stop)
        self.width = max(sum(map(self._width_of, row)) for row in self._rows)
        self.height = _ROW * len(self._rows)
        self._x: dict[int, float] = {}
        for row in self._rows:
            self._spread(row)
        for downward in (True, False, True, False, True):
            self._untangle(downward)

    def point(self, stop: int) -> _Point:
        return self._x[stop], _ROW * (self._depth[stop] + 0.5)

    def _route(self, u: int, v: int) -> list[int]:
        first = len(self._depth)
        self._depth.extend(range(self._depth[u] + 1, self._depth[v]))
        return [u, *range(first, len(self._depth)), v]

    def _width_of(self, stop: int) -> int:
        return self._column if stop < self._order else _LANE

    def _spread(self, row: list[int]) -> None:
        left = (self.width - sum(map(self._width_of, row))) / 2
        for stop in row:
            self._x[stop] = left + self._width_of(stop) / 2
            left += self._width_of(stop)

    def _untangle(self, downward: bool) -> None:
        """Sorts each row by where its neighbors in the row before lie on average."""
        neighbors: list[list[int]] = [[] for _ in self._depth]
        for route in self.routes:
            stops = route if downward else route[::-1]
            for before, stop in zip(stops, stops[1:]):
                neighbors[stop].append(before)

        def pull(stop: int) -> float:
            others = neighbors[stop] or [stop]
            return sum(self._x[other] for other in others) / len(others)

        for row in self._rows if downward else self._rows[::-1]:
            row.sort(key=pull)
            self._spread(row)


def _line(start: _Point, end: _Point, times: int) -> str:
    """An undirected edge, or a loop."""
    (x, y), (to_x, to_y) = start, end
    shape = f'line x1="{x}" y1="{y}" x2="{to_x}" y2="{to_y}"'
    if start == end:
        x = to_x = x + _RADIUS + 8
        shape = f'circle cx="{x - 6}" cy="{y}" r="10" fill="none"'
    count = f'<text x="{(x + to_x) / 2:.1f}" y="{(y + to_y) / 2:.1f}">{times}x</text>'
    return f'<{shape} stroke="#444"/>' + (count if times > 1 else "")


def _arrow(points: list[_Point], times: int) -> str:
    """The head is no marker, whose id would be shared with the page's other pictures."""
    (from_x, from_y), (x, y) = points[-2:]
    length = math.hypot(x - from_x, y - from_y)
    dx, dy = (x - from_x) / length, (y - from_y) / length

    def back(along: float, across: float = 0) -> str:
        return f"{x - along * dx - across * dy:.1f},{y - along * dy + across * dx:.1f}"

    line = " ".join(f"{px:.1f},{py:.1f}" for px, py in points[:-1])
    return (
        f'<polyline points="{line} {back(_RADIUS + 6)}" fill="none" stroke="#444"/>'
        f'<polygon points="{back(_RADIUS)} {back(_RADIUS + 8, 3)} {back(_RADIUS + 8, -3)}" '
        'fill="#444"/>'
    ) + (f'<text transform="translate({back(32, 9)})">{times}x</text>' if times > 1 else "")


def _vertex(number: int, label: int | str, point: _Point, texts: list[str]) -> str:
    """A number stands in the circle, and a text beside it."""
    x, y = point
    if isinstance(label, str):
        shade = texts.index(label)
        caption = (
            f'<text x="{x + _RADIUS + 3}" y="{y + 4}" text-anchor="start">{html.escape(label)}'
        )
    else:
        shade = label
        caption = f'<text x="{x}" y="{y + 4}">{_END_NAMES.get(label, label)}'
    fill = "#eee" if shade < 0 else _FILLS[shade % len(_FILLS)]
    return (
        f'<circle cx="{x}" cy="{y}" r="{_RADIUS}" fill="{fill}" stroke="#444"/>{caption}</text>'
        f'<text x="{x - _RADIUS - 7}" y="{y + 3}" font-size="9" fill="#666">{number}</text>'
    )


def draw(graphs: Sequence[Lists]) -> str:
    """The graphs side by side, named A and B."""
    parts = []
    left, height = 16, 0
    texts = sorted({label for _, labels in graphs for label in labels if isinstance(label, str)})
    overhang = 7 * max(map(len, texts), default=0)
    undirected = are_undirected(graphs)
    for name, (matrix, labels) in zip("AB", graphs):
        layout: _Ring | _Layout
        if undirected or _has_a_cycle(matrix):
            layout = _Ring(matrix, _COLUMN + overhang)
        else:
            layout = _Layout(matrix, _COLUMN + overhang)
        parts.append(f'<g transform="translate({left} 16)">')
        parts.append(f'<text x="{layout.width / 2}" y="6" font-weight="bold">{name}</text>')
        for route in layout.routes:
            u, v, points = route[0], route[-1], list(map(layout.point, route))
            if not undirected and u != v:
                parts.append(_arrow(points, matrix[u][v]))
            elif u <= v:
                parts.append(_line(points[0], points[1], matrix[u][v]))
        parts += [_vertex(v, label, layout.point(v), texts) for v, label in enumerate(labels)]
        parts.append("</g>")
        left += layout.width + overhang // 2 + 32
        height = max(height, layout.height + 16)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{left - 16}" height="{height}" '
        'font-family="sans-serif" font-size="12" text-anchor="middle">'
        f'<rect width="100%" height="100%" fill="white"/>{"".join(parts)}</svg>'
    )
