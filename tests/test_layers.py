"""Holds the shape that docs/architecture.md describes."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import twinwidth

ROOT = Path(twinwidth.__file__).parent
NATIVE = Path(__file__).parents[1] / "native"
LAYERS = [
    *("_core", "errors", "model"),
    *("formats.streams", "formats.answers", "formats.graphs", "formats.tables", "formats"),
    *("drawing", "families", "checker", "search", "engines", "techniques", "elaboration"),
    *("cluster", "solver"),
    *("kernels", "api", "census", "batching", "cli", "__main__"),
]
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for path in ROOT.rglob("*.py")
    if path != ROOT / "__init__.py"
}


def imports(module):
    """The package's modules that it names anywhere, also inside functions."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "twinwidth":
            for alias in node.names:
                full = f"{node.module}.{alias.name}".removeprefix("twinwidth.")
                yield full if full in TREES or "." not in full else full.rpartition(".")[0]


def layer(module):
    return next(i for i, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}."))


def test_each_layer_imports_only_from_those_before_it():
    upwards = [(one, other) for one in TREES for other in imports(one) if layer(other) > layer(one)]
    assert upwards == []


def test_there_is_no_import_circle():
    order = TopologicalSorter({module: set(imports(module)) for module in TREES}).static_order()
    assert set(order) >= set(TREES)


def test_no_private_attribute_is_read_from_outside():
    of_the_standard_library = {"_replace", "_fields", "_getframe", "_exit", "_asdict"}
    assert [
        (module, node.attr)
        for module, tree in TREES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute)
        and node.attr.startswith("_")
        and not node.attr.startswith("__")
        and node.attr not in of_the_standard_library
        and ast.unparse(node.value) not in ("self", "cls", "super()")
    ] == []


def reached_from(starts, leads_to):
    reached, pending = set(), list(starts)
    while pending:
        if (item := pending.pop()) not in reached:
            reached.add(item)
            pending += leads_to(item)
    return reached


CHECKER = {module for module in TREES if LAYERS[layer(module)] == "checker"}


def test_the_checker_shares_only_containers_and_readers_with_the_solver():
    reached = reached_from(CHECKER, lambda module: imports(module) if module in TREES else ())
    assert {module for module in reached - CHECKER if "formats.streams." not in module} == {
        *("_core", "errors", "model.arrays", "model.graph", "model.replay", "model.witness"),
        "model.variant",
        *(f"formats.answers.{name}" for name in ("certificate", "fingerprint", "sequences")),
        "formats.answers.variants",
    }
    plain_imports = [
        node for m in CHECKER for node in ast.walk(TREES[m]) if type(node) is ast.Import
    ]
    assert {alias.name for node in plain_imports for alias in node.names} == {"numpy"}


def native_names(module):
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "_core":
            yield node.attr
        elif isinstance(node, ast.ImportFrom) and node.module == "twinwidth._core":
            yield from (alias.name for alias in node.names)


def test_the_checker_and_the_solver_call_different_native_code():
    binding = (NATIVE / "bindings" / "checker.cpp").read_text()
    own = set(re.findall(r'(?:module\.def\(|module\.attr\(|\(module,)\s*"(\w+)"', binding))
    assert {name for module in CHECKER for name in native_names(module)} == own | {"Stop"}
    solver = [m for m in TREES if LAYERS.index("search") <= layer(m) <= LAYERS.index("solver")]
    assert not own & {name for module in solver for name in native_names(module)}


def test_the_native_checker_and_the_solver_include_nothing_of_each_other():
    def included(file):
        return [NATIVE / name for name in re.findall(r'#include "(.*)"', file.read_text())]

    own = {*NATIVE.glob("checker/*"), NATIVE / "bindings" / "checker.cpp"}
    reached = reached_from([*own, *NATIVE.glob("replay/*"), *NATIVE.glob("core/*")], included)
    assert {file.parent.name for file in reached} == {"checker", "replay", "core", "bindings"}
    assert not own & reached_from(set(NATIVE.rglob("*.?pp")) - own, included)
