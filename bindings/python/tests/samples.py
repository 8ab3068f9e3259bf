from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
HARBOUR = ROOT / "examples/harbour.svg"
FONTS = ROOT / "tests/svg/fonts"


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">{content}</svg>'


HALF_RED = svg('<rect width="10" height="10" fill="red" opacity="0.5"/>')
TEXT = svg('<text y="8" font-size="8">AB</text>')
