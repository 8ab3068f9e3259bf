"""Races the installed package against resvg-py and CairoSVG, from SVG bytes to PNG bytes, and prints a table.

    python bindings/python/benchmark.py SHARED

SHARED is the folder that holds `corpus` and `tools`. A file counts for a peer only if the peer draws it
rightly, by the measure of `tools/svg_exports.py`.
"""

import argparse
import io
import multiprocessing
import os
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import PIL.Image
import resvg_py

import isopix

CHART_WIDTH = 1600
# A peer can take minutes over one file. Such a file is left out for it, which only lowers our figure.
PATIENCE_SECONDS = 10
FAMILIES: dict[str, Any] = {
    "serif_family": "Liberation Serif",
    "sans_serif_family": "Liberation Sans",
    "cursive_family": "Liberation Sans",
    "fantasy_family": "Liberation Sans",
    "monospace_family": "Liberation Mono",
}

Convert = Callable[[bytes, int], bytes]


@dataclass
class Case:
    group: str
    path: Path
    expected: PIL.Image.Image


def our_converter(fonts: Path, **options: Any) -> Convert:
    def convert(svg: bytes, width: int) -> bytes:
        return isopix.render(svg, width=width, fonts=fonts, system_fonts=False, **FAMILIES, **options).png()

    return convert


def peers(exports: Path) -> dict[str, Convert]:
    # Cairo finds its fonts through fontconfig, which reads this when it is loaded.
    os.environ["FONTCONFIG_FILE"] = str(exports.resolve() / "fonts.conf")
    import cairosvg

    def with_resvg(svg: bytes, width: int) -> bytes:
        fonts = {"skip_system_fonts": True, "font_dirs": [str(exports / "fonts")], **FAMILIES}
        return resvg_py.svg_to_bytes(svg.decode(), width=width, dpi=96, font_size=12, **fonts)

    def with_cairo(svg: bytes, width: int) -> bytes:
        return bytes(cairosvg.svg2png(bytestring=svg, output_width=width))

    return {"resvg-py": with_resvg, "CairoSVG": with_cairo}


def cases(corpus: Path) -> Iterator[Case]:
    """The exports come with Chromium's pictures. The charts have none, so ours in `ssaa16` stands in."""
    careful = our_converter(corpus / "svg-exports/fonts", antialias="ssaa16")
    for path in sorted((corpus / "charts").glob("*.svg")):
        yield Case("charts", path, PIL.Image.open(io.BytesIO(careful(path.read_bytes(), CHART_WIDTH))))
    for path in sorted((corpus / "svg-exports/tests").glob("*/*.svg")):
        if path.with_suffix(".png").exists():
            # The copy reads the file now. Forked trials would share their place in it.
            yield Case("exports", path, PIL.Image.open(path.with_suffix(".png")).copy())


def draws_rightly(convert: Convert, case: Case) -> bool:
    from svg_exports import alike

    try:
        png = convert(case.path.read_bytes(), case.expected.width)
    except Exception as error:  # noqa: BLE001 - each peer refuses files in its own way
        print(f"{case.path.name}: {type(error).__name__}", file=sys.stderr)
        return False
    return bool(alike(PIL.Image.open(io.BytesIO(png)), case.expected))


def is_quick_and_right(convert: Convert, case: Case) -> bool:
    """Tries it in another process, as a call into native code cannot be interrupted."""
    trial = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(0 if draws_rightly(convert, case) else 1)
    )
    trial.start()
    trial.join(PATIENCE_SECONDS)
    if trial.is_alive():
        print(f"{case.path.name}: no picture after {PATIENCE_SECONDS} s", file=sys.stderr)
        trial.kill()
    return trial.exitcode == 0


def race(converters: dict[str, Convert], case: Case, rounds: int) -> dict[str, float]:
    """The best time of each, in turns."""
    svg, best = case.path.read_bytes(), dict.fromkeys(converters, float("inf"))
    for _ in range(rounds):
        for name, convert in converters.items():
            start = time.perf_counter()
            convert(svg, case.expected.width)
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def summary(ratios: list[float]) -> str:
    return f"{statistics.geometric_mean(ratios):.1f}×, from {min(ratios):.1f}× to {max(ratios):.1f}×"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--rounds", type=int, default=3, help="how many times they take turns on each file")
    args = parser.parse_args()
    sys.path.append(str(args.shared / "tools"))
    exports = args.shared / "corpus/svg-exports"
    ours = {"one": our_converter(exports / "fonts", threads=1), "all": our_converter(exports / "fonts")}
    theirs = peers(exports)
    totals: dict[str, int] = defaultdict(int)
    results: dict[tuple[str, str], list[dict[str, float]]] = defaultdict(list)
    for case in cases(args.shared / "corpus"):
        totals[case.group] += 1
        right = {name: convert for name, convert in theirs.items() if is_quick_and_right(convert, case)}
        times = race(ours | right, case, args.rounds)
        print(case.path, *(f"{name} {1000 * best:.2f} ms" for name, best in times.items()), file=sys.stderr)
        for peer in right:
            results[peer, case.group].append({threads: times[peer] / times[threads] for threads in ours})
    print(
        f"| Peer | Files that it draws rightly | On one thread | On {os.cpu_count()} threads | Files under 2× |"
    )
    print("|---|---|---|---|---|")
    for (peer, group), files in sorted(results.items()):
        one, every = ([ratios[threads] for ratios in files] for threads in ours)
        slow = " and ".join(str(sum(ratio < 2 for ratio in ratios)) for ratios in (one, every))
        print(
            f"| {peer} | {len(files)} of {totals[group]} {group} | {summary(one)} | {summary(every)} | {slow} |"
        )


if __name__ == "__main__":
    main()
