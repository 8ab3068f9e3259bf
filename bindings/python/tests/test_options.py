"""Each option means what the command's flag means, and bad input is an exception."""

import shutil

import pytest

import isopix
from samples import FONTS, HALF_RED, HARBOUR, TEXT, svg

CARD = svg("""
    <style>@media (prefers-color-scheme: dark) { circle { fill: gold } }</style>
    <circle id="dot" cx="5" cy="5" r="0.04in" fill="teal"/>
    <path systemLanguage="fr" d="M10 0l9 3-7 6z"/>
    <text x="9" y="9">A</text>""")
BLOCKS = FONTS / "blocks.ttf"


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({"width": 45}, "--width 45"),
        ({"height": 7}, "--height 7"),
        ({"width": 30, "height": 40}, "--width 30 --height 40"),
        ({"width": 30, "height": 40, "keep_aspect_ratio": True}, "--width 30 --height 40 -a"),
        ({"zoom": 2.5}, "--zoom 2.5"),
        ({"region": (1, 2, 8, 5)}, "--region 1,2,8,5"),
        ({"background": "#0f08"}, "--background #0f08"),
        ({"antialias": "area"}, "--aa area"),
        ({"filter": "gaussian"}, "--filter gaussian"),
        ({"linear_light": True, "background": "red"}, "--linear-light --background red"),
        ({"export_id": "dot"}, "--export-id dot"),
        ({"export_id": "dot", "export_area_page": True}, "--export-id dot --export-area-page"),
        ({"dpi": 120}, "--dpi 120"),
        ({"languages": ["de", "fr"]}, "--languages de,fr"),
        ({"color_scheme": "dark"}, "--color-scheme dark"),
        ({"font_size": 5}, "--font-size 5"),
        ({"serif_family": "Blocks"}, "--serif-family Blocks"),
    ],
)
def test_an_option_is_the_commands_flag(options, flags, command, tmp_path):
    (tmp_path / "card.svg").write_text(CARD)
    fonts = {"fonts": [FONTS], "system_fonts": False}
    image = isopix.render(CARD, **options, **fonts)
    expected = command(tmp_path / "card.svg", *flags.split(), "--fonts-dir", FONTS, "--no-system-fonts")
    assert (image.hash, image.png()) == expected
    assert image.hash != isopix.render(CARD, **fonts).hash


def test_a_style_sheet_is_text():
    assert isopix.render(HALF_RED, stylesheet="rect { fill: blue }").pixels[:4] == bytes([0, 0, 255, 128])


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("", {}, "empty"),
        ("hello", {}, "neither an SVG"),
        (b"\x1f\x8b\x08damaged", {}, "gzip"),
        ("<svg>\n<g></a></svg>", {}, "2:4"),
        (
            svg('<mask id="m"><path d="M0 0h1v1"/></mask><rect width="9" height="3e38" mask="url(#m)"/>'),
            {"strict": True},
            "too large",
        ),
        (svg("<g>" * 2000 + "</g>" * 2000), {}, "nesting"),
        (svg("<video/>"), {"strict": True}, "<video>"),
        (HALF_RED, {"width": 0}, "over 0"),
        (HALF_RED, {"width": -1}, "width"),
        (HALF_RED, {"width": 9, "zoom": 2}, "zoom"),
        (HALF_RED, {"zoom": float("nan")}, "zoom"),
        (HALF_RED, {"zoom": 1e9}, "limit"),
        (HALF_RED, {"dpi": 0}, "dpi"),
        (HALF_RED, {"threads": 0}, "threads"),
        (HALF_RED, {"region": (15, 0, 6, 1)}, "leaves the 20×10 image"),
        (HALF_RED, {"region": (1, 2)}, "region"),
        (HALF_RED, {"background": "blurple"}, "CSS colour"),
        (HALF_RED, {"antialias": "ssaa3"}, "ssaa16"),
        (HALF_RED, {"export_id": "absent"}, "absent"),
        (HALF_RED, {"limits": {"pixels": 199}}, "limit of 199 pixels"),
        (HALF_RED, {"limits": {"file_bytes": 9}}, "limit of 9 bytes"),
        (HALF_RED, {"limits": {"draw_work": 9}}, "limit of 9 steps of drawing"),
        (HALF_RED, {"limits": {"pixles": 9}}, "pixles"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_raises_and_the_next_call_works(source, options, message, capfd):
    before = isopix.render(HALF_RED).hash
    with pytest.raises(isopix.Error, match=message):
        isopix.render(source, **options)
    assert isopix.render(HALF_RED).hash == before
    assert capfd.readouterr().err == ""


def test_a_note_is_no_warning():
    image = isopix.render(svg(""), strict=True)
    assert len(image.notes) == 1 and "draws nothing" in image.notes[0]
    assert image.warnings == isopix.render(HALF_RED).notes == []


def test_wrong_types_and_missing_files_raise_pythons_own_errors():
    with pytest.raises(TypeError, match="not int"):
        isopix.render(7)
    with pytest.raises(TypeError, match="width"):
        isopix.render(HALF_RED, width="wide")
    with pytest.raises(FileNotFoundError, match="absent.svg"):
        isopix.render("absent.svg")
    with pytest.raises(FileNotFoundError, match="absent.ttf"):
        isopix.render(TEXT, fonts=["absent.ttf"])


def test_a_referenced_file_is_read_only_when_asked(tmp_path):
    dots = isopix.render(HALF_RED)
    dots.save(tmp_path / "dots.png")
    page = tmp_path / "page.svg"
    page.write_text(svg('<image href="dots.png" width="20" height="10"/>'))
    for refused in isopix.render(page), isopix.render(page.read_text(), resources_dir=tmp_path):
        assert not any(refused.pixels)
        assert "turned off" in refused.warnings[0]
    assert isopix.render(page, referenced_files=True).hash == dots.hash
    assert isopix.render(page.read_text(), referenced_files=True, resources_dir=tmp_path).hash == dots.hash


def test_a_font_may_be_bytes():
    from_file, from_bytes = (
        isopix.render(TEXT, fonts=[font], system_fonts=False) for font in (BLOCKS, BLOCKS.read_bytes())
    )
    assert from_bytes.hash == from_file.hash and any(from_bytes.pixels)


@pytest.mark.parametrize("name", ["blocks.woff", "blocks.woff2"])
def test_a_woff_font_is_used_from_a_file_a_folder_or_bytes(name, tmp_path):
    shutil.copy(FONTS / name, tmp_path)
    expected = isopix.render(TEXT, fonts=BLOCKS, system_fonts=False)
    assert any(expected.pixels)
    for font in FONTS / name, tmp_path, (FONTS / name).read_bytes():
        assert isopix.render(TEXT, fonts=font, system_fonts=False, strict=True).hash == expected.hash


def test_a_file_that_is_no_font_is_named_in_a_warning():
    image = isopix.render(TEXT, fonts=[HARBOUR, BLOCKS], system_fonts=False)
    assert any(image.pixels)
    assert len(image.warnings) == 1 and 'harbour.svg" is not used' in image.warnings[0]


@pytest.mark.parametrize("referenced_files", [False, True])
def test_an_svg_glyph_reads_no_file(referenced_files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    isopix.render(HALF_RED).save("outside.png")
    image = isopix.render((FONTS / "outside-glyph.svg").read_bytes(), referenced_files=referenced_files)
    assert not any(image.pixels)
    assert '"outside.png" was not read' in image.warnings[0]


def test_fonts_are_looked_for_once(tmp_path):
    (tmp_path / "inner").mkdir()
    shutil.copy(BLOCKS, tmp_path / "inner")
    first = isopix.render(TEXT, fonts=tmp_path, system_fonts=False)
    assert any(first.pixels) and not first.warnings
    (tmp_path / "inner/blocks.ttf").unlink()
    assert isopix.render(TEXT, fonts=tmp_path, system_fonts=False).hash == first.hash
    assert not any(isopix.render(TEXT, system_fonts=False).pixels)
