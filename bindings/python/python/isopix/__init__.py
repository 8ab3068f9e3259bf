"""Render SVG with the same pixels on every machine, and no seams between shapes.

image = isopix.render("chart.svg", width=300)
image.save("chart.png")
"""

from collections.abc import Iterable, Sequence
from typing import Literal, TypedDict

from . import _native
from ._image import Image
from ._input import AnyPath, Font, Source, content_or_path, font_library
from ._native import Error, __version__

__all__ = ["Error", "Image", "Limits", "Source", "__version__", "render"]


class Limits(TypedDict, total=False):
    """The largest input that is accepted. `pixels` is the command's `--max-pixels`, and so on."""

    pixels: int
    segments: int
    layer_depth: int
    image_pixels: int
    file_bytes: int
    effect_work: int
    draw_work: int


def render(
    source: Source,
    *,
    width: int | None = None,
    height: int | None = None,
    keep_aspect_ratio: bool = False,
    zoom: float | None = None,
    region: tuple[int, int, int, int] | None = None,
    background: str | None = None,
    antialias: Literal["none", "ssaa2", "ssaa4", "ssaa8", "ssaa16", "area"] | None = None,
    filter: Literal["box", "overlap", "weighted", "cone", "gaussian"] | None = None,
    linear_light: bool = False,
    export_id: str | None = None,
    export_area_page: bool = False,
    fonts: Font | Iterable[Font] = (),
    system_fonts: bool = True,
    font_size: float | None = None,
    serif_family: str | None = None,
    sans_serif_family: str | None = None,
    cursive_family: str | None = None,
    fantasy_family: str | None = None,
    monospace_family: str | None = None,
    referenced_files: bool = False,
    resources_dir: AnyPath | None = None,
    dpi: float | None = None,
    languages: Sequence[str] | None = None,
    stylesheet: str | None = None,
    color_scheme: Literal["light", "dark"] | None = None,
    strict: bool = False,
    limits: Limits | None = None,
    threads: int | None = None,
) -> Image:
    """Render an SVG, an SVGZ or a scene file. Other threads run meanwhile.

    The options have the meanings and the defaults of the flags of `isopix render`, except that no file
    that the source refers to is read without `referenced_files`.

    Args:
        source: Bytes, text, a path or a matplotlib figure. A string is a path only if it ends in `.svg`,
            `.svgz`, `.svg.gz` or `.json`. Give input that you do not trust as bytes.
        width: The image's width. Without `height`, the aspect ratio is kept.
        height: The image's height. With `width`, the picture is stretched, unless `keep_aspect_ratio` is set.
        zoom: A factor to scale by, in place of a width and a height.
        region: The x, y, width and height of the only part to render. It equals a crop of the whole.
        background: Any CSS colour. The default is transparent. It replaces a figure's face colour.
        antialias: The default is `ssaa4`.
        export_id: The id of the only element to draw.
        fonts: The bytes of fonts, or the paths of font files and folders. They come before the system's fonts.
        dpi: Pixels in an inch, for lengths such as `210mm`. The default is 96. If given, files record it.
        stylesheet: CSS text to apply before the SVG's own.
        strict: Whether a warning is an error.
        threads: The default is one for each core.

    Raises:
        Error: The source or an option was refused. The message names the place and the cause.
        OSError: The source or a font is a path that cannot be read.
    """
    options = dict(locals())
    families = {
        "serif": serif_family,
        "sans-serif": sans_serif_family,
        "cursive": cursive_family,
        "fantasy": fantasy_family,
        "monospace": monospace_family,
    }
    library = font_library(fonts, system_fonts, families)
    pixels, warnings, notes = _native.render(content_or_path(source, options), library, options)
    return Image(pixels, warnings, notes, dpi, threads)
