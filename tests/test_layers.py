"""Holds the shape that docs/architecture.md describes."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import twinwidth

ROOT = Path(twinwidth.__file__).parent
LAYERS = [
    *("_core", "errors", "model"),
    *("formats.streams", "formats.answers", "formats.graphs", "formats.tables", "formats"),
    *("drawing", "families", "search", "engines", "techniques", "checker", "cluster", "solver"),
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
        and ast.unparse(node.value) not in ("self", "cls")
    ] == []
