"""Files that are long enough to be parsed on all threads."""

import json
import random
from pathlib import Path

import pytest
from conftest import run

LINES = 4000


def path_of(colors):
    return {"colors": colors, "edges": [[i, i + 1] for i in range(len(colors) - 1)]}


def genotype_of(ops):
    cell = [(f"a{ops[0]}", 0), (f"b{ops[1]}", 1)]
    return f"Genotype(normal={cell}, normal_concat=[2], reduce={cell}, reduce_concat=[2])"


# For each: the header, the line for a pair of numbers, and a broken line. Two lines are isomorphic
# exactly if their pairs are equal.
KINDS = {
    "jsonl": ("", lambda pair: json.dumps(path_of(pair)), '{"colors":[],"edges":[[0,1]]}'),
    "csv": ("arch,seen\n", lambda pair: "|a{}~0|+|b{}~1|,yes".format(*pair), "|a~3|,no"),
    "txt": ("", genotype_of, genotype_of([0, 0]).replace("[2]", "[9]")),
}


@pytest.mark.parametrize("threads", ["1", "3"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_long_file_keeps_its_order_its_numbers_and_the_place_of_an_error(kind, threads):
    header, line_of, broken = KINDS[kind]
    draws = random.Random(1)
    lines = [line_of([draws.randrange(50), draws.randrange(50)]) + "\n" for _ in range(LINES)]
    name, first = f"f.{kind}", 1 + header.count("\n")
    Path(name).write_text(header + "".join(lines))
    dedupe = ["igh", "dedupe", "--to", "same", "--threads", threads, name]
    assert run(*dedupe).stdout == header + "".join(dict.fromkeys(lines))

    hashed = run("igh", "hash", "--threads", threads, name).stdout.splitlines()
    hashes, labels = zip(*map(str.split, hashed))
    assert labels == tuple(f"{name}:{first + i}" for i in range(LINES))
    assert len(set(hashes)) == len(set(lines)) == len(set(zip(hashes, lines)))

    Path("query").write_text(header + lines[-1])
    nearest = run("igh", "nearest", "--within=0", "--threads", threads, "--against", name, "query")
    assert [json.loads(found)["match"] for found in nearest.stdout.splitlines()] == [
        label for label, line in zip(labels, lines) if line == lines[-1]
    ]

    Path(name).write_text(header + "".join([*lines[:3000], broken + "\n", *lines[3000:]]))
    done = run(*dedupe, "--keep-going", status=2)
    assert done.stdout == header + "".join(dict.fromkeys(lines))
    assert done.stderr.count(name) == done.stderr.count(f"{name}:{first + 3000}: ") == 1
