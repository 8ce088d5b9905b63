"""Runs the examples of the README and the docs, by the word after their opening fence.

console   commands after "$ ", each with its standard output; "..." stands for any text
pycon     a doctest
cpp       statements, all of a page in one program
With title="NAME" a block is a file: a copy of the project's if that has one, or else an input for
the examples after it. Blocks of sh install or schedule things, so only their syntax is checked.
"""

import doctest
import re
from pathlib import Path

import pytest
from conftest import ROOT, run
from test_install import flags

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r'^```(\w*)(?: title="(.*?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def run_console(text):
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:[^$].*\n|\n)*)", text, re.M):
        got = run("bash", "-c", f"{{ {command}\n}} || [ $? = 1 ]").stdout
        assert doctest.OutputChecker().check_output(expected, got, doctest.ELLIPSIS), command + got


def run_statements(blocks, prefix):
    lines = "".join(blocks).splitlines()
    includes = [line for line in lines if line.startswith("#include")]
    body = [line for line in lines if not line.startswith("#include")]
    Path("page.cpp").write_text("\n".join([*includes, "int main() {", *body, "}"]))
    run("g++", "page.cpp", *flags(prefix, "igh-io", "igh-study"), "-o", "page")
    run("./page")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_are_true_and_the_links_lead_somewhere(page, prefix, monkeypatch):
    monkeypatch.setenv("PKG_CONFIG_PATH", str(prefix / "lib/pkgconfig"))
    Path("examples").symlink_to(ROOT / "examples")
    text = page.read_text()
    statements = []
    for language, title, block in FENCE.findall(text):
        if title and (ROOT / title).exists():
            assert block == (ROOT / title).read_text()
        elif title:
            Path(title).write_text(block)
        elif language == "console":
            run_console(block)
        elif language == "cpp":
            statements.append(block)
        elif language == "sh":
            run("bash", "-n", stdin=block)
        else:
            assert language in ("pycon", "text")
    session = "\n".join(block for language, _, block in FENCE.findall(text) if language == "pycon")
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0
    if statements:
        run_statements(statements, prefix)
    for name, anchor in re.findall(r"\]\(([^):#]*)(?:#([^)]*))?\)", FENCE.sub("", text)):
        target = page.parent / (name or page.name)
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), f"{name}#{anchor}"
