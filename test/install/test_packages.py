"""What pip and dpkg install."""

import gzip
import hashlib
import os
import sys
import tarfile
from pathlib import Path

import pytest
from conftest import ROOT, known_graphs, run
from test_install import KEY

pytestmark = pytest.mark.slow

BASE, TUNED, STRIDED = (f"{ROOT}/examples/models/{n}.onnx" for n in ("base", "tuned", "strided"))
STRIDES = "~ conv: strides [1,1] -> [2,2]"


def install_into(environment, source, **options):
    pip = [sys.executable, "-m", "pip"]
    offline = ["--no-index", "--no-deps"]
    wheels = Path(f"{environment}-wheels")
    run(*pip, "wheel", *offline, "--no-build-isolation", "-w", wheels, source, **options)
    run(sys.executable, "-m", "venv", "--without-pip", environment)
    run(*pip, "--python", f"{environment}/bin/python", "install", *offline, *wheels.iterdir())


def python_of(environment, script, **options):
    """With no igh on the PATH."""
    return run(f"{environment}/bin/python", "-I", "-c", script, env={"PATH": "/none"}, **options)


def assert_diffs_models(program):
    assert run(program, "diff", BASE, TUNED, env={}).stdout == ""
    assert STRIDES in run(program, "diff", BASE, STRIDED, env={}, status=1).stdout


def test_pip_brings_the_program_or_names_the_library_that_is_missing():
    Path("copy").mkdir()
    run("sh", "-c", f"tar c -C {ROOT} --exclude=./.git --exclude=./build . | tar x -C copy")
    sdist = "from setuptools import build_meta; build_meta.build_sdist('../dist')"
    run(sys.executable, "-c", sdist, cwd="copy")
    with tarfile.open(*Path("dist").iterdir()) as archive:
        archive.extractall("source")
    (source,) = Path("source").resolve().iterdir()
    Path("edge.jsonl").write_text(known_graphs("one edge"))
    read = "import igh; print(*map(igh.hash, igh.read('edge.jsonl')))"

    Path("hidden").mkdir()
    Path("hidden/simdjson.h").write_text("#error not installed\n")
    pip = [sys.executable, "-m", "pip", "wheel", "--no-index", "--no-deps", "--no-build-isolation"]
    failed = run(*pip, source, status=1, env={**os.environ, "CPATH": os.path.abspath("hidden")})
    assert "apt install libsimdjson-dev\n" in failed.stdout + failed.stderr

    # Without optimization the build takes a third of the time.
    install_into("whole", source, env={**os.environ, "CFLAGS": "-O0"})
    script = """import igh, importlib.util, os
assert importlib.util.find_spec("numpy") is None
assert {"py.typed", "_igh.pyi"} <= set(os.listdir(igh.__path__[0]))
print(igh.hash_module([[0, 1], [0, 0]], [-1, -2]), igh.__version__)"""
    version = run("igh", "--version").stdout.split()[1]
    assert python_of("whole", script).stdout == f"{KEY} {version}\n"
    assert python_of("whole", read).stdout == KEY + "\n"
    assert run("whole/bin/igh", "hash", "edge.jsonl").stdout == f"{KEY}  one edge\n"
    assert_diffs_models("whole/bin/igh")
    assert STRIDES in python_of("whole", f"import igh; print(igh.diff{BASE, STRIDED})").stdout


def test_the_deb_diffs_models_and_has_a_changelog_and_a_checksum_for_each_file():
    run("dpkg-deb", "--raw-extract", run(ROOT / "dev", "package").stdout.split()[-1], "open")
    assert_diffs_models("open/usr/bin/igh")
    files = [path for path in Path("open/usr").rglob("*") if path.is_file()]
    assert set(Path("open/DEBIAN/md5sums").read_text().splitlines()) == {
        f"{hashlib.md5(path.read_bytes()).hexdigest()}  {path.relative_to('open')}"
        for path in files
        if not path.is_symlink()
    }
    changelog = gzip.decompress(Path("open/usr/share/doc/igh/changelog.gz").read_bytes())
    parsed = run("dpkg-parsechangelog", "-l-", "-SVersion", stdin=changelog)
    assert (parsed.stdout.split(), parsed.stderr) == (
        run("igh", "--version").stdout.split()[1:2],
        "",
    )
