from collections.abc import Sequence
from typing import final

__all__ = ["Error", "Fonts", "Pixels", "__version__", "render"]
__version__: str

class Error(ValueError):
    """The input or the options were refused."""

@final
class Fonts:
    def __new__(
        cls, sources: Sequence[bytes | str], system: bool, families: Sequence[tuple[str, str]]
    ) -> Fonts: ...

@final
class Pixels:
    def __new__(cls, width: int, height: int, premultiplied: bytes) -> Pixels: ...
    def size(self) -> tuple[int, int]: ...
    def hash(self) -> str: ...
    def straight(self) -> bytes: ...
    def encode(self, name: str, options: dict[str, object]) -> bytes: ...

def render(
    source: bytes | str, fonts: Fonts, options: dict[str, object]
) -> tuple[Pixels, list[str], list[str]]: ...
