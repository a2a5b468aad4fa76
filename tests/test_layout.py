"""What import-linter cannot say of the layout."""

import ast
import pkgutil
from collections import Counter

import configurator
from configurator import public

MOST_MODULES = 16


def test_no_folder_is_crowded(root):
    modules = (path for path in (root / "configurator").rglob("*.py") if path.stem != "__init__")
    folders = Counter(path.parent for path in modules)
    assert {folder: n for folder, n in folders.items() if n > MOST_MODULES} == {}


def test_no_module_hides_a_public_name():
    """Importing `configurator.codes.x` would put a package in place of the function `codes`."""
    modules = {module.name for module in pkgutil.iter_modules(configurator.__path__)}
    assert modules.isdisjoint(configurator.__all__)


def test_type_checkers_see_the_same_public_names(root):
    tree = ast.parse((root / "configurator/public.py").read_text("utf-8"))
    typed = {node.asname for node in ast.walk(tree) if isinstance(node, ast.alias) and node.asname}
    assert typed == set(public.__all__)


def test_the_architecture_page_names_every_package(root):
    page = (root / "docs/architecture.md").read_text("utf-8")
    packages = [m.name for m in pkgutil.iter_modules(configurator.__path__) if m.ispkg]
    assert [name for name in packages if f"`{name}/`" not in page] == []
