"""Writes the corpus of the races. `scripts/make-corpus` installs what this needs and runs it."""

import random
import sys
from pathlib import Path

import charts
import fetched
import polygons


def main(folder: Path, seed: int) -> None:
    for source in (polygons.files, charts.files, fetched.files):
        for name, text in source(random.Random(seed)):
            path = folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    print(f"{sum(1 for _ in folder.rglob('*.svg'))} SVG files are in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
