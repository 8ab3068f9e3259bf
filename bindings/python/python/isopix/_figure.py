"""A matplotlib figure as SVG, saved to suit the picture that it is to become."""

import io
import math
from collections.abc import Mapping
from numbers import Real
from typing import Any, Protocol

_CSS_DPI = 96
# matplotlib takes memory for the whole figure before the limits are checked, and even for a small region.
_MOST_RASTER_PIXELS = 2**26


class Figure(Protocol):
    """A matplotlib figure, or anything else that saves itself in the same way."""

    def savefig(self, fname: Any, /, *, format: str) -> object: ...


def svg_of(source: Figure, options: Mapping[str, Any]) -> bytes:
    settings: dict[str, object] = {}
    # Both a figure and a grid of seaborn's have this. Other sources may take none of matplotlib's settings.
    figure: Any = getattr(source, "figure", None)
    if hasattr(figure, "get_size_inches"):
        if dpi := _raster_dpi(figure.get_size_inches(), options):
            settings["dpi"] = dpi
        if options["background"] is not None:
            # The figure's own would cover it.
            settings["facecolor"] = "none"
    svg = io.BytesIO()
    source.savefig(svg, format="svg", **settings)
    return svg.getvalue()


def _raster_dpi(size_inches: tuple[float, float], options: Mapping[str, Any]) -> float | None:
    """The resolution that gives images and rasterized artists one pixel for each of the picture's."""
    across, down = size_inches
    given = {name: options[name] for name in ("width", "height", "zoom", "dpi") if options[name] is not None}
    # The native module refuses a wrong value by its name.
    is_valid = all(isinstance(value, Real) and 0 < float(value) < math.inf for value in given.values())
    if not (given and is_valid and across * down > 0):
        return None
    sides = [given[name] / inches for name, inches in (("width", across), ("height", down)) if name in given]
    choose = min if options["keep_aspect_ratio"] else max
    dpi = choose(sides, default=given.get("dpi", _CSS_DPI) * given.get("zoom", 1))
    # Under 1, a figure could be saved with no pixels at all.
    return float(max(1, min(dpi, math.sqrt(_MOST_RASTER_PIXELS / (across * down)))))
