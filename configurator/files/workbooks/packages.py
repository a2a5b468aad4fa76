"""The zipped XML parts of which a workbook is made."""

import io
import posixpath
import re
import zipfile
from xml.etree.ElementTree import Element, fromstring

from configurator.files.text import check_size
from configurator.files.workbooks.grids import Allowance


class Package:
    def __init__(self, content: bytes, allowance: Allowance) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        parts = self._archive.infolist()
        check_size(sum(part.file_size for part in parts), allowance.name, allowance.max_bytes)
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}

    def read(self, path: str) -> bytes:
        """Empty if there is no such part."""
        part = self._parts.get(path.lower())
        return self._archive.open(part).read(part.file_size) if part else b""

    def tree(self, path: str) -> Element:
        return parse(self.read(path) or b"<missing/>")

    def related(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by its id."""
        folder, file = posixpath.split(path)
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in self.tree(f"{folder}/_rels/{file}.rels")
        }

    def with_parts(self, changed: dict[str, bytes]) -> bytes:
        replaced = {path.lower(): content for path, content in changed.items()}
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for path, part in self._parts.items():
                archive.writestr(part.filename, replaced.get(path) or self.read(path))
        return packed.getvalue()


def parse(xml: bytes | str) -> Element:
    """The tree, with names that are rid of their namespaces."""
    root = fromstring(xml)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        if element.attrib:
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return root


def unprefixed(xml: bytes) -> bytes:
    """`<c>` for `<x:c>`, as some programs write it, so that one pattern finds both."""
    root = re.search(rb"<(\w+:)?\w", xml)
    if not root or not root[1]:
        return xml
    return xml.replace(b"<" + root[1], b"<").replace(b"</" + root[1], b"</")
