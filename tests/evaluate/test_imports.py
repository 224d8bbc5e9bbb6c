import ast
from pathlib import Path

import networkx as nx

import perpend

PACKAGE = Path(perpend.__file__).parent


def module_name(path):
    parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


def imported_by(path, modules):
    """Yields every module that a file imports, within functions and TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which this test cannot follow"
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in modules else node.module


def test_no_files_of_the_engine_import_each_other():
    modules = {module_name(path): path for path in PACKAGE.rglob("*.py")}
    graph = nx.DiGraph(
        (name, other) for name, path in modules.items() for other in imported_by(path, modules)
    )
    assert graph.has_edge("perpend.evaluate.many.evaluator", "perpend.evaluate.many.searches")
    assert [cycle for cycle in nx.strongly_connected_components(graph) if len(cycle) > 1] == []
