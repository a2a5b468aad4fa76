"""Listing REP's 491,184 codes."""

import csv
from itertools import product

import clingo

import configurator
from benchmarks.harness import ROOT, agree, faster, timed, within
from benchmarks.peers import python_constraint, raw_problem
from configurator.solve.problem import Problem
from configurator.solve.space import compiled


def run() -> None:
    problem = raw_problem("REP")

    def ours() -> list[str]:
        compiled.cache_clear()  # compiling the rules is part of the work
        return list(configurator.codes("REP"))

    seconds, codes = timed(ours, 5)
    expected = sorted(codes)
    blocks = _blocks()
    peers = [
        ("one python-constraint problem", lambda: _by_python_constraint(problem), 3, faster, 8),
        ("clingo", lambda: _by_clingo(problem), 1, faster, 20),
        ("itertools.product of the same strings", lambda: _by_product(blocks), 5, within, 3),
    ]
    for name, work, repeats, compare, target in peers:
        theirs, listed = timed(work, repeats)
        agree(expected, sorted(listed), name)
        compare(f"List {len(codes):,} codes / {name}", seconds, theirs, target)


def _by_python_constraint(problem: Problem) -> list[str]:
    text = ("REP " + " ".join(f"{{{field}}}" for field in problem.domains)).format_map
    return list(map(text, python_constraint(problem).getSolutions()))


def _by_clingo(problem: Problem) -> list[str]:
    fields, lines = list(problem.domains), ["#show v/2."]
    for number, values in enumerate(problem.domains.values()):
        lines.append("1 {" + "; ".join(f'v({number},"{value}")' for value in values) + "} 1.")
    for number, relation in enumerate(problem.relations):
        names, rows = relation.fields, relation.rows
        lines += [f"t{number}(" + ",".join(f'"{value}"' for value in row) + ")." for row in rows]
        chosen = ", ".join(f"v({fields.index(name)},X{i})" for i, name in enumerate(names))
        lines.append(f":- {chosen}, not t{number}({','.join(f'X{i}' for i in range(len(names)))}).")
    control = clingo.Control(["0"])
    control.add("base", [], "\n".join(lines))
    control.ground([("base", [])])
    atoms = [atom.symbol for atom in control.symbolic_atoms.by_signature("v", 2)]
    meaning = {atom: (atom.arguments[0].number, atom.arguments[1].string) for atom in atoms}
    codes = []

    def keep(model: clingo.Model) -> None:
        values = sorted(map(meaning.__getitem__, model.symbols(shown=True)))
        codes.append("REP " + " ".join([value for _, value in values]))

    control.solve(on_model=keep)
    return codes


def _blocks() -> list[list[list[str]]]:
    """For each size, the independent parts of its codes, straight from the tables."""

    def parts(table: str, size: str, text: str) -> list[str]:
        with (ROOT / f"catalog/tramec/planetary/{table}.csv").open(encoding="utf-8") as file:
            rows = [r for r in csv.DictReader(file) if r["series"] == "REP"]
        return [text.format_map(row) for row in rows if row.get("size", size) == size]

    return [
        [
            parts("ratings", size, "REP {size} {stages} C {ratio}"),
            parts("outputs", size, "{output_shaft} {output_flange}"),
            parts("input_shafts", size, "{input_shaft}"),
            parts("input_flanges", size, "{input_flange}"),
            parts("mountings", size, "{mounting}"),
        ]
        for size in ("075", "100", "125", "150")
    ]


def _by_product(blocks: list[list[list[str]]]) -> list[str]:
    codes: list[str] = []
    for columns in blocks:
        codes += map(" ".join, product(*columns))
    return codes
