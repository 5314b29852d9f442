"""The folder tree is the architecture: imports go one way, a name has one meaning, and functions are short."""

import ast
from collections import Counter

from tests.support.places import ROOT

# A part may import those in earlier rows only.
LAYERS = [
    ("base",),
    ("notation", "rules", "runtime"),
    ("language",),
    ("levels",),
    ("dialogue",),
    ("listener",),
    ("texts",),
    ("normaliser",),
    ("templates",),
    ("api",),
    ("__init__",),
    ("review", "export", "trace", "speech"),
    ("server", "adapters"),
    ("cli",),
    ("__main__",),
]
LEVELS = {"conceptual", "semantic", "dependency", "linearisation"}
LONGEST_FUNCTION = 35
MODULES = {
    path.relative_to(ROOT / "popel").with_suffix("").parts: ast.parse(path.read_text(encoding="utf-8"))
    for path in (ROOT / "popel").rglob("*.py")
}


def imports(tree):
    """The names below `popel` that a module imports."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "popel":
            yield from ((*node.module.split(".")[1:], alias.name) for alias in node.names)


def test_imports_go_one_way():
    rank = {part: number for number, parts in enumerate(LAYERS) for part in parts}
    upward = [
        (module, name)
        for module, tree in MODULES.items()
        for name in imports(tree)
        if name[0] != module[0] and rank.get(name[0], rank["__init__"]) >= rank[module[0]]
    ]
    assert upward == []


def test_a_level_knows_the_others_only_by_their_letters():
    levels = {module: tree for module, tree in MODULES.items() if module[0] == "levels" and module[1] in LEVELS}
    assert {module[1] for module in levels} == LEVELS
    crossing = [
        (module, name)
        for module, tree in levels.items()
        for name in imports(tree)
        if name[0] == "levels" and name[1] in LEVELS - {module[1]}
    ]
    assert crossing == []


def test_the_name_of_a_type_has_one_meaning():
    names = Counter()
    for node in (node for tree in MODULES.values() for node in tree.body):
        targets = [getattr(target, "id", "") for target in node.targets] if isinstance(node, ast.Assign) else []
        names.update([node.name] if isinstance(node, ast.ClassDef) else targets)
    assert [name for name, count in names.items() if count > 1 and name[:1].isupper() and not name.isupper()] == []


def test_functions_are_short():
    long = [
        (module, node.name)
        for module, tree in MODULES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef)
        and node.end_lineno - node.body[0].lineno >= LONGEST_FUNCTION
    ]
    assert long == []
