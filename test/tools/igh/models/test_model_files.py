"""Models as people keep them: saved by Keras, in folders, converted, and in git."""

import json
import os
import shutil
import zipfile
from pathlib import Path

import h5py
import numpy
import pytest
from conftest import ROOT, hashes, igh, refusal, run
from onnx.helper import make_node as node
from test_keras import dense, sequential
from test_onnx import exact, model, saved

CONFIG = json.dumps(sequential(dense("a"), dense("b")))
MODELS = ROOT / "examples/models"


def zipped(path, config=CONFIG, member="config.json"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("metadata.json", "{}")
        archive.writestr(member, config)
    return path


def in_hdf5(path, **attributes):
    with h5py.File(path, "w") as file:
        file.attrs.update(attributes)
    return path


def cut(path):
    Path(path).write_bytes(Path(path).read_bytes()[:-30])
    return path


def test_a_saved_keras_model_has_the_hash_of_its_config():
    fixed = in_hdf5("fixed.h5", model_config=numpy.bytes_(CONFIG))
    paths = zipped("m.keras"), in_hdf5("m.h5", model_config=CONFIG), fixed
    assert hashes(*paths) == hashes("--from=keras", *paths) == hashes(stdin=CONFIG) * 3


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: cut(zipped("m.keras")), "cut short"),
        (lambda: cut(in_hdf5("m.h5", model_config=CONFIG)), "cut short"),
        (lambda: zipped("m.keras", member="other.json"), "without the config.json"),
        (lambda: zipped("m.keras", '{"class_name": "Own", "config": {}}'), "subclass"),
        (lambda: zipped("m.keras", b" " * (2**28 + 1)), "256 MiB"),
        (lambda: in_hdf5("m.h5"), "no model_config"),
        (lambda: in_hdf5("m.h5", model_config=[CONFIG] * 2), "not one text"),
        (lambda: Path("m.onnx").touch() or "m.onnx", "the file is empty"),
    ],
)
def test_an_odd_file_is_refused_with_the_cause(make, cause):
    path = make()
    line = refusal("igh", "hash", path)
    assert path in line and cause in line


def test_dedupe_names_the_files_of_a_folder_to_keep():
    shutil.copytree(MODELS, "zoo/onnx")
    Path("zoo/.cache").mkdir()
    zipped("zoo/.cache/hidden.keras", CONFIG.replace("8", "9"))
    zipped("zoo/b.keras")
    Path("zoo/a.json").write_text(CONFIG)
    Path("zoo/config.json").write_text('{"architectures": ["Bert"], "labels": ["a", "b"]}')
    Path("zoo/loop").symlink_to("loop")
    done = igh("dedupe", "zoo/")
    assert done.stdout.split() == ["zoo/a.json", "zoo/onnx/base.onnx", "zoo/onnx/strided.onnx"]
    assert "zoo/config.json and 2 more" in done.stderr
    assert igh("dedupe", "--against", "zoo", "zoo/onnx").stdout == ""
    Path("empty").mkdir()
    assert "no model" in refusal("igh", "hash", "empty")


@pytest.mark.parametrize("command", ["compare", "diff", "dedupe"])
def test_the_same_inputs_in_other_places_need_a_level(command):
    paths = saved(
        *(model(node("Sub", list(names[::2]), "y"), inputs=names) for names in ("a b", "b a"))
    )
    assert "--detail architecture" in refusal("igh", command, *paths)
    igh(command, "--detail=architecture", *paths)
    assert [len(set(exact(f"--detail={level}", *paths))) for level in ("weights", "all")] == [1, 2]


@pytest.mark.parametrize(
    "name, text, status",
    [
        ("a.json", '[{"id":"a","op":"x","inputs":[]},{"id":"b","op":"y","inputs":["a"]}]', 0),
        ("a.json", '[{"about":"x"},{"colors":["x","y"],"edges":[[0,1]]}]', 2),
        ("a.json", '{"colors":["x","y"],"edges":[[0,', 2),
        ("a.json", '{"a":["b"],"b":[]}', 2),
        ("a.json", "", 2),
        ("a.csv", "source,target\na,b\n", 0),
        ("a.txt", "|skip_connect~0|+|none~0|none~1|+|skip_connect~0|none~1|none~2|\n", 0),
        ("a.edgelist", "a b\nb c\n", 0),
        ("a.csv", "id,arch,r\xe9sultat\n1,|skip_connect~0|,2\n", 2),
        ("a.csv", "id,first,second\n1,|skip_connect~0|,|nor_conv_1x1~0|\n", 2),
        ("a.tsv", "id\tarch\n1\t|skip_connect~7|\n", 2),
        ("a.csv", "id,graph\n1,DQc\n2,Bw\n", 2),
        ("a.txt", "3 2\n0 1\n1 2\n", 2),
        ("a.txt", "0 1\n1 2\n2\n2 3\n", 2),
        ("a.txt", "x y\nu v\nv w\n", 2),
        ("a.txt", '{"colors":["x","y"],"edges":[[0,', 2),
        ("a.txt", "digraph { a -> ", 2),
    ],
)
def test_a_folder_gives_what_its_file_gives_by_name(name, text, status):
    Path("train").mkdir()
    Path("train", name).write_text(text, encoding="latin-1")
    Path("train/other.jsonl").write_text('{"colors":[7],"edges":[]}\n')
    Path("train/config.json").write_text('{"id2label": {"0": "cat"}}')
    Path("train/labels.json").write_text('["cat", "dog"]')
    Path("train/vocab.json").write_text('{"a": {"inputs": 1, "nodes": 2, "links": 3}}')
    Path("train/scores.csv").write_text("name,accuracy,loss\nx,2,3\n")
    Path("train/LICENSE.txt").write_text("MIT License\n\nPermission is hereby granted, free\n")
    Path("train/log.txt").write_text("[12:00:01] epoch 1, loss 0.5\n[12:00:09] epoch 2, loss 0.4\n")
    Path("train/requirements.txt").write_text("torch==2.1\nnumpy>=1.20\n")
    named = igh("hash", f"train/{name}", "train/other.jsonl", status=status)
    listed = igh("hash", "train", status=status)
    assert listed.stdout == named.stdout
    assert listed.stderr.splitlines()[-1] == named.stderr.splitlines()[-1]


def test_a_converted_model_is_read_at_its_own_level_alone():
    for name in ("base", "tuned"):
        igh("convert", MODELS / f"{name}.onnx", "-o", f"{name}.jsonl")
        igh("convert", MODELS / f"{name}.onnx", "-o", f"{name}.graphml")
        igh("convert", MODELS / f"{name}.onnx", "--detail=weights", "-o", f"{name}-all.jsonl")
    at_weights = ("igh", "compare", "--detail=weights")
    assert "at --detail architecture and" in refusal(*at_weights, "base.jsonl", "tuned.jsonl")
    assert "its level" in refusal(*at_weights, "base.graphml", "tuned.graphml")
    assert "at --detail weights" in refusal("igh", "diff", "base-all.jsonl", MODELS / "base.onnx")
    run(*at_weights, "--strict", "base-all.jsonl", "tuned-all.jsonl", status=1)
    run(*at_weights, "--strict", "base-all.jsonl", MODELS / "base.onnx")


def test_a_converted_baseline_keeps_its_names():
    base, strided = MODELS / "base.onnx", MODELS / "strided.onnx"
    igh("convert", base, "-o", "baseline.jsonl")
    assert json.loads(Path("baseline.jsonl").read_text())["name"] == str(base)
    assert igh("convert", "baseline.jsonl").stdout == Path("baseline.jsonl").read_text()
    before, now = (igh("diff", a, strided, status=1).stdout for a in (base, "baseline.jsonl"))
    assert before.splitlines()[1:] == now.splitlines()[1:] and "~ conv: strides" in now


def test_git_shows_changed_added_and_deleted_models():
    alone = {**os.environ, "GIT_CONFIG_GLOBAL": os.devnull}

    def git(*arguments):
        identity = ["-c", "user.name=n", "-c", "user.email=n@example.org"]
        return run("git", *identity, *arguments, env=alone).stdout

    git("init")
    Path(".gitattributes").write_text("*.onnx diff=igh\n")
    git("config", "diff.igh.command", "igh diff --git")
    for name in ("-changed", "tuned", "broken"):
        shutil.copy(MODELS / "base.onnx", f"{name}.onnx")
    shutil.copy(ROOT / "test/fuzz/seeds/onnx/split.onnx", "deleted.onnx")
    git("add", ".")
    git("commit", "-m", "first")
    shutil.copy(MODELS / "strided.onnx", "-changed.onnx")
    shutil.copy(MODELS / "tuned.onnx", "tuned.onnx")
    shutil.copy(MODELS / "base.onnx", "added.onnx")
    cut("broken.onnx")
    os.remove("deleted.onnx")
    git("add", ".")
    parts = git("diff", "--no-renames", "HEAD").split("igh diff a/")[1:]
    found = {part.split(".")[0]: part for part in parts}
    assert (
        "+++ b/-changed.onnx" in found["-changed"] and "strides [1,1] -> [2,2]" in found["-changed"]
    )
    assert "added, with 3 vertices" in found["added"] and "deleted, with" in found["deleted"]
    assert "not compared" in found["broken"] and "values of weights" in found["tuned"]
