"""The lines t, v and e of graph mining. DOT gives the expected graphs."""

from pathlib import Path

import pytest
from conftest import ROOT, converted, hashes, igh, refusal

PATH = "v 0 C\nv 1 7\nv 2 C\ne 0 1 1\ne 1 2 double\n"
RENUMBERED = "v 5 7\nv 9 C\nv 3 C\ne 9 5 double\ne 5 3 1\n"
DEGREES = "v 0 C 1\nv 1 7 2\nv 2 C 1\ne 0 1 1\ne 1 2 double\n"
DOT = "graph { a [label=C]; b [label=7]; c [label=C]; a -- b [label=1]; b -- c [label=double] }"


@pytest.mark.parametrize(
    "text, name",
    [
        ("t # 0\n" + PATH, "0"),
        ("t # ethyl ether\n" + RENUMBERED, "ethyl ether"),
        ("t # 12 * 5\n" + PATH + "x 0 3 4\n", "12"),
        ("t # 12 * 5\n" + PATH + "x: 0 3 4\n", "12"),
        ("t 8 3 2\n" + PATH, "8"),
        ("t 3 2\n" + PATH, "1"),
        ("t 3 2\n" + DEGREES, "1"),
        ("t 8 3\n" + PATH, "8 3"),
        ("t graph a\n" + PATH, "graph a"),
        ("t\n" + PATH.strip(), "1"),
        ("t # a\n" + PATH + "t # -1\n", "a"),
        ("t # a\n" + PATH + "e 1 0 1\ne 2 1 double\n", "a"),
        ("# a title\nt # a\n# vertices\n" + PATH, "a"),
    ],
)
@pytest.mark.parametrize("space, newline", [(" ", "\n"), (" ", "\r\n"), ("\t", " \n\n")])
def test_each_variant_is_recognized_and_named(text, name, space, newline):
    words = name.split()
    text = text.replace(" ", space).replace(space.join(words), name).replace("\n", newline)
    done = igh("hash", stdin=text)
    assert done.stdout == f"{hashes(stdin=DOT)[0]}  -:{name}\n" and "(gspan;" in done.stderr


def test_labels_are_colors_even_if_they_repeat_the_ids():
    first, second = converted(stdin="t # a\nv 0 0\nv 1 1\ne 0 1\nt # b\nv 1 1\nv C C\n")
    assert (first["name"], first["colors"], second["colors"]) == ("a", [0, 1], [1, "C"])
    assert first["edges"] == [[0, 1], [1, 0]] and first["undirected"]


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("t # a\nv 0 C\n\ne 0 1 1\n", 4, "missing vertex '1'"),
        ("t # a\nv 0 C\nt # b\nv 0 C\nv 0 O\n", 5, "id '0' is repeated"),
        ("v 0 C\nt # a\nv 0 C\n", 1, "expected the line `t # NAME`"),
        ("e 0 1\nt # a\nv 0 C\n", 1, "expected the line `t # NAME`"),
        ("molecules\nt # a\nv 0 C\n", 1, "closest is gspan, but 'molecules'"),
        ("t # a\nv 0\n", 2, "the label is missing"),
        ("t # a\nv 0 C 1\n", 2, "goes on after its label"),
        ("t # a\nv 0 C\nu 0 0\n", 3, "starts with t, v, e or x"),
        ("t # a\n" + PATH + "e 0 1 1\n", 7, "listed twice; --from gspan"),
        ("t 3 5\n" + DEGREES, 1, "5 edges, but 3 and 2 are listed; --from gspan"),
        ("t 0 4 2\n" + PATH, 1, "4 vertices and 2 edges, but 3 and 2 are listed; --from gspan"),
    ],
)
def test_an_error_has_the_line_and_the_cause(text, line, cause):
    message = refusal("igh", "hash", stdin=text)
    assert message.startswith(f"igh: -:{line}: ") and cause in message
    if "--from" in cause:
        assert hashes("--from", "gspan", stdin=text) == hashes(stdin=DOT)


def test_the_graph_after_a_broken_one_is_read():
    text = "t # a\ne 0 1\nv 0 C\nt # b\n" + PATH
    assert hashes("--keep-going", stdin=text, status=2) == hashes(stdin=DOT)


@pytest.mark.parametrize("text", ["t v\nv e\ne t\n", "t v 1\nv 1 2\n1 t 3\n"])
def test_an_edge_list_may_have_vertices_called_t_and_v(text):
    assert "(edge-list;" in igh("hash", stdin=text).stderr


def test_a_folder_may_have_such_files():
    Path("d").mkdir()
    for name in ("a.txt", "b.gspan"):
        Path("d", name).write_text("t # 0\n" + PATH)
    assert hashes("d") == 2 * hashes(stdin=DOT)
    assert len(hashes(ROOT / "test/fuzz/seeds/gspan")) == 2


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_dedupe_gives_back_the_kept_graphs_as_they_came(newline):
    parts = [f"t # a * 2\n{PATH}x 0 1\n\n", f"t # b\n{RENUMBERED}", "# c\n t 1\nv 0 C\nt # -1\n"]
    first, repeat, rest = (part.replace("\n", newline) for part in parts)
    assert igh("dedupe", "--to", "same", stdin=first + repeat + rest).stdout == first + rest
    assert "no place for a hash" in refusal("igh", "hash", "--to", "same", stdin=first)
