"""From what users give as a source and as fonts, to what the native module takes."""

import codecs
import os
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from . import _native
from ._figure import Figure, svg_of

_FILE_ENDINGS = (".svg", ".svgz", ".svg.gz", ".json")

AnyPath: TypeAlias = str | os.PathLike[str]
Font: TypeAlias = bytes | AnyPath
Source: TypeAlias = bytes | bytearray | memoryview | AnyPath | Figure


def content_or_path(source: Source, options: Mapping[str, Any]) -> bytes | str:
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    if isinstance(source, os.PathLike):
        return os.fsdecode(source)
    if isinstance(source, str):
        if source[-8:].lower().endswith(_FILE_ENDINGS) and "<" not in source:
            return source
        # The mark overrides an XML declaration, whose encoding is no longer true of decoded text.
        return codecs.BOM_UTF8 + source.encode()
    if hasattr(source, "savefig"):
        return svg_of(source, options)
    raise TypeError(f"expected bytes, text, a path or a matplotlib figure, not {type(source).__name__}")


def font_library(
    fonts: Font | Iterable[Font], system: bool, families: dict[str, str | None]
) -> _native.Fonts:
    listed = [fonts] if isinstance(fonts, bytes | str | os.PathLike) else fonts
    chosen = tuple((generic, name) for generic, name in families.items() if name is not None)
    # The child of a fork has its own, or it could wait for a thread of its parent that was looking for fonts.
    return _kept_library(tuple(map(_with_version, listed)), system, chosen, os.getpid())


def _with_version(font: Font) -> tuple[bytes | str, int]:
    if isinstance(font, bytes):
        return font, 0
    if isinstance(font, str | os.PathLike):
        return os.path.abspath(font), os.stat(font).st_mtime_ns
    raise TypeError(f"fonts: expected bytes or a path, not {type(font).__name__}")


@lru_cache(maxsize=16)
def _kept_library(
    versions: tuple[tuple[bytes | str, int], ...],
    system: bool,
    families: tuple[tuple[str, str], ...],
    process: int,
) -> _native.Fonts:
    return _native.Fonts([font for font, _ in versions], system, families)
