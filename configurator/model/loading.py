"""Finding rule files, and putting a catalogue together from them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple, TypeAlias

from configurator.errors import InputError, unknown
from configurator.files.sheets import heading as column_heading
from configurator.files.text import FilePath
from configurator.garbage_collection import collection_paused
from configurator.model.building import build_heading, build_series, gather
from configurator.model.catalog import Catalog, common_table, other_makers, series_named
from configurator.model.rule_file import RuleFile
from configurator.model.series import Heading, Series
from configurator.model.table_store import TableStore

_COMMON = "common"
_PACKAGE = Path(__file__).resolve().parent.parent

CatalogSource: TypeAlias = Catalog | FilePath | Sequence[FilePath] | None


def load_catalog(*directories: FilePath) -> Catalog:
    """The built-in series, and those of the given rule directories."""
    return load_with_faults(directories, None) if directories else _built_in_catalog()


def catalog_of(source: CatalogSource) -> Catalog:
    if isinstance(source, Catalog):
        return source
    if isinstance(source, str | os.PathLike):
        return load_catalog(source)
    return load_catalog(*source or ())


def load_with_faults(directories: Iterable[FilePath], faults: list[str] | None) -> Catalog:
    """With `faults`, mistakes in rules and rows are recorded there instead of raised."""
    own = [_read_directory(path) for path in dict.fromkeys(map(Path, directories))]
    catalog = _assemble([_built_in_files(), *own], faults)
    # The user's own mistakes show at once; the built-in series are read when needed.
    added = [name for name in catalog.names if name not in _built_in_catalog().names]
    gather(partial(_read_whole, catalog, name) for name in added)
    if any(file.top.keys.get("offered") is False for files in own for file in files):
        others = other_makers(catalog)
        gather(partial(_read_whole, others, name) for name in others.names)
    return catalog


def _read_whole(catalog: Catalog, name: str) -> None:
    series = series_named(catalog, name)
    gather(partial(series.table, table) for table in series.table_names)


@cache
def _built_in_catalog() -> Catalog:
    return _assemble([_built_in_files()], None)


@cache
def _built_in_files() -> list[RuleFile]:
    # A wheel carries the data inside the package; a checkout has it beside the package.
    rules, tables = built_in_directories()
    store = TableStore(tables, built_in=True)
    return [RuleFile(path, store) for path in sorted(rules.glob("*.toml"))]


@cache
def _other_makers_files() -> list[RuleFile]:
    """They have a folder of their own, so that only a foreign code has them read."""
    folder, store = built_in_directories()[0] / "other_makers", _built_in_files()[0].store
    return [RuleFile(path, store) for path in sorted(folder.glob("*.toml"))]


@cache
def _headings_with_units() -> dict[str, str]:
    """`Mass (kg)` is the column `mass`. With any other unit it is not."""
    glossary = common_table(_built_in_catalog(), "glossary")
    figures = (row for row in glossary if row["unit"] and "*" not in row["figure"])
    return {column_heading(f"{row['figure']} {row['unit']}"): row["figure"] for row in figures}


def _read_directory(directory: Path) -> list[RuleFile]:
    try:
        paths = sorted(p for p in directory.iterdir() if p.suffix.lower() == ".toml")
    except OSError as error:
        raise InputError(f"{directory}: not a rule directory ({error.strerror})") from None
    paths = [path for path in paths if not path.name.startswith(".")]
    store = TableStore(directory, built_in=False, synonyms=_headings_with_units())
    for path in paths:
        if not path.resolve().is_relative_to(directory.resolve()):
            raise InputError(f"{path}: a link to a file outside the rule directory")
    files = gather(partial(RuleFile, path, store) for path in paths)
    if not any("series" in file.top.keys for file in files):
        raise InputError(f"{directory}: no *.toml file here declares a series")
    return files


def _assemble(directories: list[list[RuleFile]], faults: list[str] | None) -> Catalog:
    shared = _families(directories[0])
    common, stores = shared[_COMMON].top.keys, [files[0].store for files in directories]
    series = _declared(directories, shared)
    offered = {name: found for name, found in series.items() if found.offered}

    def build(declared: Mapping[str, _Declared], name: str) -> Series:
        heading, lineage, _ = declared[name]
        if len(directories) > 1 and name in offered and lineage[-1].store.built_in:
            return series_named(_built_in_catalog(), name)
        with collection_paused():
            return build_series(heading, lineage, faults)

    @cache
    def others() -> Catalog:
        # A user's own series takes the place of another maker's of the same name.
        own = set(map(str.upper, series))
        shipped = _declared([_other_makers_files()], shared)
        known = {name: found for name, found in shipped.items() if name.upper() not in own}
        known |= {name: found for name, found in series.items() if not found.offered}
        # Among these, a maker's name is no sign of a foreign code.
        plain = {**common, "other_makers": {}}
        return Catalog(_headings(known), partial(build, known), plain, stores)

    return Catalog(_headings(offered), partial(build, offered), common, stores, others)


class _Declared(NamedTuple):
    heading: Heading
    lineage: list[RuleFile]
    offered: bool


def _headings(declared: Mapping[str, _Declared]) -> dict[str, Heading]:
    return {name: found.heading for name, found in declared.items()}


def _declared(
    directories: Iterable[list[RuleFile]], shared: Mapping[str, RuleFile]
) -> dict[str, _Declared]:
    declared: dict[str, _Declared] = {}
    for files in directories:
        families = {**shared, **_families(files)}
        for file in (file for file in files if "family" not in file.top.keys):
            lineage = list(dict.fromkeys([shared[_COMMON], *_ancestry(file, families, [])]))
            heading = build_heading(lineage)
            if heading.name.upper() in map(str.upper, declared):
                raise file.top.error("series", f"there is already a series {heading.name}")
            offered = all(part.top.keys.get("offered", True) for part in lineage)
            declared[heading.name] = _Declared(heading, lineage, offered)
    return declared


def _families(files: Iterable[RuleFile]) -> dict[str, RuleFile]:
    families: dict[str, RuleFile] = {}
    for file in files:
        if name := file.top.keys.get("family"):
            if name in families or "series" in file.top.keys:
                raise file.top.error("family", "a file declares one series or one new family")
            families[name] = file
    return families


def _ancestry(
    file: RuleFile, families: Mapping[str, RuleFile], below: list[RuleFile]
) -> list[RuleFile]:
    """The files that `file` extends, most general first, and then itself."""
    if file in below:
        raise file.top.error("extends", "the families extend each other in a circle")
    lineage = []
    for name in file.top.keys.get("extends", ()):
        if name not in families:
            raise file.top.error("extends", unknown("family", name, families))
        lineage += _ancestry(families[name], families, [*below, file])
    return list(dict.fromkeys([*lineage, file]))


def built_in_directories() -> tuple[Path, Path]:
    """Of the rules and of the tables: inside an installed package, or beside a checkout's."""
    if (_PACKAGE / "_rules").is_dir():
        return _PACKAGE / "_rules", _PACKAGE / "_catalog"
    return _PACKAGE.parent / "rules", _PACKAGE.parent / "catalog"
