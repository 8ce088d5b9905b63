"""The specification of a space file: a brute force that shares no code with igh.

A cell's encoding is a tuple of nodes. A node is (op, groups), and a group is a sorted tuple of
(source, op). A missing op is "".
"""

import itertools
import json
import random

import igh

NUMBERS = {"input": -1, "output": -2, "conv3x3-bn-relu": 0, "conv1x1-bn-relu": 1, "maxpool3x3": 2}


def rules_of(space):
    return [node for node in space["nodes"] for _ in range(node.get("times", 1))]


def list_of(space, owner, key):
    return space["ops"][owner[key]] if key in owner else [""]


def sources_of(space, group, before):
    inputs = len(space["inputs"])
    number = inputs + len(before)
    picked = {source for _, groups in before for edges in groups for source, _ in edges}
    named = {
        "earlier": range(number),
        "previous": [number - 1],
        "inner": range(inputs, number),
        "unused": [v for v in range(inputs, number) if v not in picked],
        "loose": [v for v in range(number) if v not in picked],
    }
    where = group.get("from", "earlier")
    return sorted(where) if isinstance(where, list) else named[where]


def group_choices(space, group, before):
    sources, ops = sources_of(space, group, before), list_of(space, group, "ops")
    pick = group.get("pick", "all")
    if group.get("repeat"):
        options = sorted(itertools.product(sources, ops))
        return list(itertools.combinations_with_replacement(options, pick))
    sizes = {"all": [len(sources)], "any": range(len(sources) + 1)}.get(pick, [pick])
    return [
        tuple(zip(chosen, labels))
        for size in sizes
        for chosen in itertools.combinations(sources, size)
        for labels in itertools.product(ops, repeat=size)
    ]


def cell_encodings(space, before=()):
    rules = rules_of(space)
    if len(before) == len(rules):
        yield before
        return
    rule = rules[len(before)]
    choices = [group_choices(space, group, before) for group in rule["in"]]
    for node in itertools.product(list_of(space, rule, "op"), itertools.product(*choices)):
        yield from cell_encodings(space, (*before, node))


def has_mixed_joins(space):
    def most_edges(rule, before):
        picks = [(group.get("pick"), sources_of(space, group, before)) for group in rule["in"]]
        return sum(pick if isinstance(pick, int) else len(sources) for pick, sources in picks)

    rules = [(rule, [("", [])] * i) for i, rule in enumerate(rules_of(space)) if "op" in rule]
    joins = {rule.get("join", "sum") for rule, before in rules if most_edges(rule, before) > 1}
    return len(joins) > 1


def formula_of(space, cell):
    """What the network computes, as a nested tuple, or None for nothing. It involves no graph."""

    def apply(op, x):
        if x is None or op in space.get("zero", []):
            return None
        return x if op in ("", *space.get("identity", [])) else (op, x)

    tensors = [(name,) for name in space["inputs"]]
    for rule, (op, groups) in zip(rules_of(space), cell):
        parts = list(filter(None, (apply(e, tensors[v]) for group in groups for v, e in group)))
        join = "+" if rule.get("join", "sum") == "sum" else "|"
        if join == "+":
            parts = [term for x in parts for term in (x[1:] if x[0] == "+" else [x])]
        joined = (join, *sorted(parts, key=repr)) if len(parts) > 1 else next(iter(parts), None)
        tensors.append(apply(op, joined))
    return tensors[-1]


def graph_of(space, cell, prefix=""):
    """(colors, edges), or None if the space leaves the cell out."""
    flows = space["same"] == "dataflow"
    zero, dissolved = space.get("zero", []), ["", *(space.get("identity", []) if flows else [])]
    colors, edges = [], []
    strided = range(len(space["inputs"]) if prefix[:-1] in space.get("strided", []) else 0)

    def vertex(name, terms):
        edges.extend((term, len(colors)) for term in terms)
        colors.append(NUMBERS.get(name, name))
        return [len(colors) - 1]

    def apply(op, terms, source=None):
        is_strided = op and source in strided
        if op in zero or not terms:
            return []
        return terms if op in dissolved and not is_strided else vertex(op, terms)

    tensors = [vertex(prefix + name, []) for name in space["inputs"]]
    for i, (rule, (op, groups)) in enumerate(zip(rules_of(space), cell)):
        join = rule.get("join", "sum")
        parts = [apply(label, tensors[v], v) for group in groups for v, label in group]
        if join == "concat":
            parts = [vertex("sum", part) if len(part) > 1 else part for part in parts]
        terms = sum(parts, [])
        is_the_output = i + 1 == len(cell) and op in dissolved
        is_marked = join == "concat" and (flows or (len(terms) > 1 and has_mixed_joins(space)))
        if not is_the_output and (is_marked or not (flows or op)):
            terms = apply("", terms and vertex(join, terms))
        tensors.append(apply(op, terms))
    inputs = len(space["inputs"]) if space.get("bypass") == "drop" else 0
    terms = [term for term in tensors[-1] if term >= inputs]
    live = set(vertex(prefix + "output", terms) if terms else [])
    for source, target in reversed(edges):
        live |= {source} if target in live else set()
    place = {v: i for i, v in enumerate(sorted(live))}
    kept = tuple((place[u], place[v]) for u, v in edges if v in live)
    if len(kept) > space.get("max_edges", len(kept)) or (not live and space.get("empty") == "drop"):
        return None
    return tuple(colors[v] for v in place), kept


def class_of(space, cells):
    """A canonical form, or None."""
    colors, edges = (), ()
    limits = space.get("limits", [])
    spent = [0] * len(limits)
    for name, cell in zip(space.get("cells", [""]), cells):
        graph = graph_of(space, cell, name and name + ".")
        if graph is None:
            return None
        edges += tuple((u + len(colors), v + len(colors)) for u, v in graph[1])
        colors += graph[0]
        for i, limit in enumerate(limits):
            if limit.get("cell", name) == name:
                costs = limit["cost"].items()
                spent[i] += sum(cost * graph[0].count(NUMBERS.get(op, op)) for op, cost in costs)
    if not all(each.get("min", 0) <= n <= each.get("max", n) for each, n in zip(limits, spent)):
        return None
    return igh.canonical_form(igh.Record(colors, edges, "", {}))


def as_json(space, cells):
    def node(op, groups):
        picks = [[[source, label] if label else source for source, label in g] for g in groups]
        return {"op": op, "in": picks} if op else {"in": picks}

    lists = [[node(*each) for each in cell] for cell in cells]
    return dict(zip(space["cells"], lists)) if "cells" in space else lists[0]


def is_one_change(space, old, new):
    """Whether two encodings of a cell differ in one choice, and in what `unused` forces."""
    rules = rules_of(space)
    changes = 0
    for i, ((op, groups), (new_op, new_groups)) in enumerate(zip(old, new)):
        changes += op != new_op
        for rule, edges, new_edges in zip(rules[i]["in"], groups, new_groups):
            still_open = sources_of(space, rule, new[:i])
            gone, come = list(edges), []
            for edge in new_edges:
                gone.remove(edge) if edge in gone else come.append(edge)
            if list(still_open) != list(sources_of(space, rule, old[:i])):
                is_any = rule.get("pick") == "any"
                if any(source in still_open for source, _ in gone) or (is_any and come):
                    return False
            elif len(gone) == len(come) == 1:
                keeps_op = gone[0][1] == come[0][1] and rule.get("pick") != "any"
                changes += 1 if gone[0][0] == come[0][0] or keeps_op else 2
            else:
                changes += len(gone) + len(come)
    return changes == 1


def random_space(seed, most=700):
    """A space file with up to `most` encodings, in which any keys may meet."""
    draws = random.Random(seed)
    names = ["a", "b", "c", "maxpool3x3", "sum", "zero", "nil", "skip", "same"]

    def some(**chances):
        return {key: value for key, (chance, value) in chances.items() if draws.random() < chance}

    def group(number, inputs):
        listed = draws.sample(range(number), draws.randint(1, number))
        where = draws.choice(["earlier", "earlier", "previous", "inner", "unused", listed])
        size = {"earlier": number, "previous": 1}.get(str(where), number - inputs)
        size = len(listed) if where is listed else size
        pick = draws.choice(["all", "any", 1, 1, 2, 2, 3])
        repeat = pick not in ("all", "any") and draws.random() < 0.4
        if pick not in ("all", "any") and (size == 0 or (pick > size and not repeat)):
            pick, repeat = "all", False
        return {
            "from": where,
            "pick": pick,
            "repeat": repeat,
            **some(ops=(0.5, draws.choice("xyz"))),
        }

    while True:
        lists = {name: draws.sample(names, draws.randint(1, 3)) for name in "xyz"}
        used = {op for ops in lists.values() for op in ops}
        inputs = draws.choice([["input"], ["input"], ["left", "right"]])
        nodes, number = [], len(inputs)
        for _ in range(draws.randint(1, 4)):
            groups = [group(number, len(inputs)) for _ in range(draws.choice([1, 1, 1, 2]))]
            extra = some(times=(0.3, draws.randint(2, 3)), op=(0.5, draws.choice("xyz")))
            nodes.append({"in": groups, **extra, **some(join=(0.3, "concat"))})
            number += nodes[-1].get("times", 1)
        if draws.random() < 0.5:
            nodes.append({"in": [{"from": draws.choice(["unused", "inner"])}], "join": "concat"})
        space = {
            "version": 1,
            "inputs": inputs,
            "ops": lists,
            "zero": sorted(used & {"zero", "nil"}),
            "identity": sorted(used & {"skip", "same"}),
            "nodes": nodes,
            "same": draws.choice(["wiring", "dataflow"]),
            **some(
                max_edges=(0.2, draws.randint(3, 12)), empty=(0.3, "drop"), bypass=(0.3, "drop")
            ),
            **some(cells=(0.1, ["first", "second"])),
        }
        if number - len(inputs) > 6:
            continue
        wider = json.loads(json.dumps(space).replace("unused", "inner"))  # It has no dead ends.
        if next(itertools.islice(cell_encodings(wider), 8 * most, None), None):
            continue
        count = len(list(cell_encodings(space)))
        if 8 <= count ** len(space.get("cells", "1")) <= most:
            return space


def random_row(seed, most=1500):
    """A row of blocks, each of which reads only the block before it."""
    draws = random.Random(seed)

    def layer(source):
        return {"in": [{"from": [source]}], "op": draws.choice("xyz")}

    def block(x):
        def edges(*sources, **rule):
            return {"from": list(sources), "ops": draws.choice("xyz"), **rule}

        join = {"join": draws.choice(["sum", "sum", "concat"])}
        return draws.choice(
            [
                [layer(x)],
                [layer(x)],
                [layer(x), {"in": [{"from": [x, x + 1]}], **join}],
                [layer(x), {"in": [{"from": [x, x + 1]}], **join}],
                [{"in": [edges(x, pick=2, repeat=True)], **join}],
                [layer(x), {"in": [edges(x, x + 1, pick=1), {"from": [x], "pick": "any"}], **join}],
                [{"in": [{"from": [x], "pick": 2, "repeat": True}]}],
                [*[layer(x)] * 2, {"in": [edges(x + 1, x + 2)], **join}],
            ]
        )

    while True:
        names = draws.choice(["aab", "abc", "abcdef"])
        lists = {}
        for name in "xyz":
            ops = {*draws.sample(names, draws.randint(1, 2))}
            ops |= {op for op, chance in (("skip", 0.7), ("zero", 0.08)) if draws.random() < chance}
            lists[name] = draws.sample(sorted(ops), len(ops))
        used = {op for ops in lists.values() for op in ops}
        inputs = draws.choice([["input"]] * 3 + [["left", "right"]])
        nodes = [{"in": [{"pick": "any", "ops": "x"}]}] if len(inputs) > 1 else []
        for _ in range(draws.randint(2, 6)):
            nodes += block(len(inputs) + len(nodes) - 1)
        space = {
            "version": 1,
            "inputs": inputs,
            "ops": lists,
            "zero": sorted(used & {"zero"}),
            "identity": sorted(used & {"skip"}),
            "nodes": nodes + [{"in": [{"from": "previous"}]}] * draws.randint(0, 1),
            "same": draws.choice(["wiring", "dataflow", "dataflow", "dataflow"]),
            **draws.choice([{}] * 6 + [{"empty": "drop"}, {"max_edges": draws.randint(5, 20)}]),
        }
        if 30 <= len(list(itertools.islice(cell_encodings(space), most + 1))) <= most:
            return space


def with_version_2(space, seed):
    """The space with limits near what one of its members costs, and the other newer words."""
    draws = random.Random(seed)
    space = {**space, "version": 2}
    if draws.random() < 0.5:
        space = json.loads(json.dumps(space).replace("unused", "loose"))
    cells = list(cell_encodings(space))
    if len(cells) <= 40 and draws.random() < 0.7:
        space.update(cells=["first", "second"], strided=draws.choice([[], ["first"], ["second"]]))
    free = {"sum", *space["zero"], *(space["identity"] if space["same"] == "dataflow" else [])}
    ops = sorted({op for ops in space["ops"].values() for op in ops} - free)
    graph = graph_of(space, draws.choice(cells)) if cells else None
    space["limits"] = []
    for _ in range(draws.choice([1, 1, 2, 3])):
        costs = {op: draws.choice([0, 1, 1, 2, 6, 1000]) for op in ops}
        spent = sum(n * graph[0].count(NUMBERS.get(op, op)) for op, n in costs.items() if graph)
        limit = draws.choice(
            [{"max": spent + 1}, {"max": 10**9}, {"min": spent}, {"min": spent, "max": 2 * spent}]
        )
        if "cells" in space and draws.random() < 0.5:
            limit["cell"] = draws.choice(space["cells"])
        space["limits"].append({"cost": costs, **limit})
    return space
