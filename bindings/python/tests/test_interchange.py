"""The kinds of source that go in, and the libraries that take the image."""

import gzip
import io
import pickle

import numpy as np
import PIL.Image
import pytest
from matplotlib.figure import Figure

import isopix
from samples import FONTS, HALF_RED, svg


def test_every_kind_of_source_gives_one_picture(tmp_path):
    data, path = HALF_RED.encode(), tmp_path / "a.svg"
    path.write_bytes(data)
    sources = [HALF_RED, data, bytearray(data), memoryview(data), gzip.compress(data), path, str(path)]
    assert len({isopix.render(source).hash for source in sources}) == 1


def test_text_is_not_decoded_a_second_time():
    omega = svg('<text y="8">Ω</text>')
    declared = '<?xml version="1.0" encoding="ISO-8859-1"?>' + omega
    plain, image = (isopix.render(text, fonts=FONTS, system_fonts=False) for text in (omega, declared))
    assert image.hash == plain.hash and any(image.pixels)


def test_a_figure_is_rendered_as_its_svg(command, tmp_path):
    figure = Figure(figsize=(2, 1))
    figure.subplots().plot([0, 1, 0.5], color="#ff0000")
    figure.savefig(tmp_path / "figure.svg")
    image = isopix.render(figure, dpi=100)
    assert (image.width, image.height, image.warnings) == (200, 100, [])
    assert image.hash == command(tmp_path / "figure.svg", "--dpi", 100)[0]
    assert (np.asarray(image) == [255, 0, 0, 255]).all(axis=2).any()


def hatched_figure():
    """Fine lines, which matplotlib draws itself and any resampling blurs."""
    figure = Figure(figsize=(2, 1))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1))
    axes.set_axis_off()
    axes.vlines(np.linspace(0.1, 0.9, 40), 0.1, 0.9, color="black", linewidth=0.4, rasterized=True)
    return figure


@pytest.mark.parametrize(
    "size",
    [{"dpi": 288}, {"zoom": 3}, {"width": 576}, {"width": 900, "height": 288, "keep_aspect_ratio": True}],
    ids=str,
)
def test_a_rasterized_artist_is_as_sharp_as_savefig_draws_it(size):
    png = io.BytesIO()
    hatched_figure().savefig(png, format="png", dpi=288)
    expected = np.asarray(PIL.Image.open(png), int)
    assert expected[..., 0].min() < 60
    assert np.abs(np.asarray(isopix.render(hatched_figure(), **size), int) - expected).max() <= 2


@pytest.mark.parametrize(
    ("background", "corner"),
    [
        (None, [255] * 4),
        ("navy", [0, 0, 128, 255]),
        ("#ff000080", [255, 0, 0, 128]),
        ("transparent", [0] * 4),
    ],
)
def test_a_background_replaces_a_figures_own(background, corner):
    figure = hatched_figure()
    assert list(isopix.render(figure, background=background).pixels[:4]) == corner
    assert figure.get_facecolor() == (1, 1, 1, 1)


@pytest.mark.parametrize(
    ("options", "message"), [({"dpi": 0}, "dpi"), ({"zoom": np.nan}, "zoom"), ({"zoom": 1e9}, "limit")]
)
def test_a_wrong_size_for_a_figure_is_refused_as_for_any_source(options, message):
    with pytest.raises(isopix.Error, match=message):
        isopix.render(hatched_figure(), **options)


def test_a_source_that_only_saves_like_a_figure_gets_none_of_matplotlibs_settings():
    class Drawing:
        def savefig(self, file, *, format):
            file.write(HALF_RED.encode())

    options = {"zoom": 2, "background": "blue"}
    assert isopix.render(Drawing(), **options).hash == isopix.render(HALF_RED, **options).hash


def test_numpy_pillow_and_notebooks_see_straight_alpha():
    image = isopix.render(HALF_RED)
    array = np.asarray(image)
    assert (array.shape, array.dtype) == ((10, 20, 4), np.uint8)
    assert array[9, 9:11].tolist() == [[255, 0, 0, 128], [0, 0, 0, 0]]
    for taken in PIL.Image.fromarray(image), PIL.Image.open(io.BytesIO(image._repr_png_())):
        assert (taken.mode, taken.size, taken.tobytes()) == ("RGBA", (20, 10), image.pixels)


@pytest.mark.parametrize(("name", "kind"), [("a.png", "PNG"), ("a.jpg", "JPEG"), ("a.webp", "WEBP")])
def test_a_saved_file_has_its_format_and_resolution(name, kind, tmp_path):
    isopix.render(HALF_RED, dpi=300).save(tmp_path / name)
    with PIL.Image.open(tmp_path / name) as saved:
        assert (saved.format, saved.size) == (kind, (20, 10))
        dpi = saved.info.get("dpi") or [saved.getexif()[tag] for tag in (0x011A, 0x011B)]
        assert [round(float(side)) for side in dpi] == [300, 300]


def test_a_refused_file_is_not_made(tmp_path):
    with pytest.raises(isopix.Error, match="does not write"):
        isopix.render(HALF_RED).save(tmp_path / "a.pdf")
    with pytest.raises(isopix.Error, match="quality"):
        isopix.render(HALF_RED).save(tmp_path / "a.jpg", quality=0)
    assert not list(tmp_path.iterdir())


def test_images_and_errors_can_be_pickled():
    image = isopix.render(HALF_RED)
    assert pickle.loads(pickle.dumps(image)).hash == image.hash
    assert isinstance(pickle.loads(pickle.dumps(isopix.Error("why"))), isopix.Error)
