"""A file that is given by its path, or held in memory."""

import os
from typing import TypeAlias

import attrs

from configurator.files.text import FilePath, read_bytes


@attrs.frozen
class FileContent:
    """A file that is in memory, such as an upload. `name` is only used in messages."""

    name: str
    content: bytes = attrs.field(repr=False)


FileSource: TypeAlias = FilePath | FileContent


def file_of(source: FileSource) -> FileContent:
    if isinstance(source, FileContent):
        return source
    return FileContent(os.fspath(source), read_bytes(source))
