"""No output depends on the number of threads. `./dev threads` runs these under ThreadSanitizer."""

import csv
import io
import json
import random
from pathlib import Path

import pytest
from conftest import igh


def on_any_threads(*arguments, **options):
    runs = [igh(*arguments, "-q", "--threads", count, **options) for count in (1, 2, 3)]
    assert len({(done.stdout, done.stderr) for done in runs}) == 1
    return runs[0].stdout


def table_with_rows_in_its_notes(draw):
    """The notes are longer than a piece of the read-ahead, and name what later rows have."""
    rows = []
    for part in range(3):
        rows += [[f"|a{draw.randrange(2000)}~0|", "x" * 30] for _ in range(draw.randrange(900))]
        inside = "".join(f"|child{part}_{i % 5}~0|,tried\n" for i in range(draw.randrange(2000)))
        rows.append([f"|first{part}~0|", f"children:\n{inside}end"])
        rows += [[f"|b{i}~0|", "x"] for i in range(draw.randrange(1500))]
        rows += [[f"|child{part}_{i}~0|", "real"] for i in range(5)]
    return rows


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([["arch", "note"], *rows])
    return text.getvalue()


@pytest.mark.parametrize("seed", range(6))
def test_pieces_that_start_inside_quotes_change_no_output(seed):
    rows = table_with_rows_in_its_notes(random.Random(seed))
    kept = {}
    for row in rows:
        kept.setdefault(row[0], row)
    Path("table.csv").write_text(as_csv(rows))
    records = map(json.loads, on_any_threads("dedupe", "table.csv").splitlines())
    assert [(r["colors"], r["arch"], r["note"]) for r in records] == [
        ([-1, arch[1:-3], -2], arch, note) for arch, note in kept.values()
    ]
    assert on_any_threads("dedupe", "--to=same", "table.csv") == as_csv(kept.values())
    lines = on_any_threads("hash", "table.csv").splitlines()
    assert (len(lines), len({line[:32] for line in lines})) == (len(rows), len(kept))


@pytest.mark.parametrize("space, size", [("--max-vertices=5", 2532), ("--space=nb201", 5425)])
def test_listing_sampling_and_searching_give_one_output(space, size):
    listed = on_any_threads("enumerate", space)
    Path("all.jsonl").write_text(listed)
    assert len(listed.splitlines()) == size
    assert on_any_threads("dedupe", "--to=none", "all.jsonl", "all.jsonl") == f"{size}\n"
    sample = on_any_threads("sample", "-n", 20, space)
    found = on_any_threads("nearest", "--against=all.jsonl", stdin=sample)
    assert [json.loads(line)["distance"] for line in found.splitlines()] == [0] * 20
