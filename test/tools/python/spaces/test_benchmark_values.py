"""The values by which benchmarks name architectures, given to a space."""

import json

import numpy
import pytest
from conftest import CASES, run

import igh

FIRST = (
    "|avg_pool_3x3~0|+|nor_conv_1x1~0|skip_connect~1|"
    "+|nor_conv_1x1~0|skip_connect~1|skip_connect~2|"
)


def test_an_index_is_read_only_by_its_name():
    space = igh.Space("nb201")
    for index in 0, "0", numpy.int64(0):
        assert str(space.parse(index, "nb201-index")) == FIRST
    assert space.parse(FIRST).spelled("nb201-index") == "0"
    assert 0 not in space
    for wrong in -1, 15625, 0.5, True:
        with pytest.raises(ValueError, match="from 0 to 15624"):
            space.parse(wrong, "nb201-index")


def test_the_indices_of_the_classes_are_each_index_once():
    classes = [cell.nb201_indices() for cell in igh.Space("nb201")]
    assert sorted(index for each in classes for index in each) == list(range(15625))
    assert len(classes) == 5425
    assert len(igh.Space("nb201").parse((1,) * 6, "naslib201").nb201_indices()) == 341  # No path.
    with pytest.raises(ValueError, match="cannot hold"):
        igh.Space("darts").sample(1)[0].nb201_indices()


def test_a_config_and_the_text_of_tuples_are_members_of_darts():
    space = igh.Space("darts")
    for name, value_of in [("nb301-config.json", json.loads), ("naslib-301-compact.txt", str)]:
        line = (CASES / "refused" / name).read_text().splitlines()[0]
        written = run("igh", "convert", "--space=darts", "--to=genotype", stdin=line).stdout
        assert f"{space.parse(value_of(line))}\n" == written


def test_a_dict_of_nni_may_have_a_scope():
    space = igh.Space("nb201")
    export = json.loads(space.parse(FIRST).spelled("nni201"))
    assert str(space.parse({f"cell/{key}": op for key, op in export.items()})) == FIRST
