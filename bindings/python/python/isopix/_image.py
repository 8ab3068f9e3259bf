"""A rendered image, and the protocols by which other libraries take it."""

import os
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native


class Image:
    """What `render` gives. `numpy.asarray` and `PIL.Image.fromarray` accept it, and a notebook shows it."""

    width: int
    height: int
    warnings: list[str]
    """What the file has that is not drawn, or not as it asks."""
    notes: list[str]
    """Advice on a file that is drawn rightly. `strict` does not refuse it."""

    def __init__(
        self,
        pixels: _native.Pixels,
        warnings: list[str],
        notes: list[str],
        dpi: float | None,
        threads: int | None,
    ) -> None:
        self.width, self.height = pixels.size()
        self.warnings = warnings
        self.notes = notes
        self._pixels = pixels
        self._encoding: dict[str, object] = {"dpi": dpi, "threads": threads}

    @cached_property
    def hash(self) -> str:
        """The hash of the pixels that `isopix render --hash` prints. It is the same on every machine."""
        return self._pixels.hash()

    @cached_property
    def pixels(self) -> bytes:
        """RGBA with straight alpha, in rows from the top."""
        return self._pixels.straight()

    def png(self) -> bytes:
        """The image as a PNG file."""
        return self._pixels.encode(".png", self._encoding)

    def save(self, path: str | os.PathLike[str], *, quality: int | None = None) -> None:
        """Write a PNG file, or a JPEG or WebP file if the name ends in one of their extensions.

        `quality` is for JPEG. It goes from 1 to 100, and the default is 90.
        """
        Path(path).write_bytes(self._pixels.encode(os.fspath(path), {**self._encoding, "quality": quality}))

    def tobytes(self) -> bytes:
        """The same as `pixels`, under the name that Pillow calls."""
        return self.pixels

    @property
    def __array_interface__(self) -> dict[str, Any]:
        # With the strides stated, Pillow calls `tobytes` and does not need the buffer protocol.
        return {
            "version": 3,
            "typestr": "|u1",
            "shape": (self.height, self.width, 4),
            "strides": (4 * self.width, 4, 1),
            "data": self.pixels,
        }

    def _repr_png_(self) -> bytes:
        return self.png()

    def __repr__(self) -> str:
        return f"<isopix.Image {self.width}x{self.height} {self.hash}>"
