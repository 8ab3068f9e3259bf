"""Threads, forks and memory. These tests need Linux."""

import ctypes
import multiprocessing
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import isopix
from samples import FONTS, HALF_RED, TEXT, svg

PATIENCE_SECONDS = 60


def render_on_threads(width):
    """Tall enough that rendering and compressing both use the other threads."""
    image = isopix.render(TEXT, width=width, height=600, threads=3, fonts=FONTS, system_fonts=False)
    return image.hash, image.png()


def render_from_a_pipe(pipe):
    os.mkfifo(pipe)
    with ThreadPoolExecutor(1) as pool:
        rendering = pool.submit(isopix.render, pipe)
        pipe.write_text(HALF_RED)
        return rendering.result()


def test_the_gil_is_released(tmp_path):
    # The render waits for its input, which Python can write only if it has the GIL.
    with multiprocessing.get_context("fork").Pool(1) as pool:
        image = pool.apply_async(render_from_a_pipe, [tmp_path / "pipe"]).get(PATIENCE_SECONDS)
    assert image.hash == isopix.render(HALF_RED).hash


def test_calls_from_many_threads_give_the_same_images():
    widths = range(300, 308)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(render_on_threads, widths)) == list(map(render_on_threads, widths))


def test_the_child_of_a_fork_renders():
    expected = [render_on_threads(width) for width in (300, 301)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(render_on_threads, (300, 301)).get(PATIENCE_SECONDS) == expected
        with pytest.raises(isopix.Error, match="empty"):
            pool.apply_async(isopix.render, [b""]).get(PATIENCE_SECONDS)


def test_the_child_of_a_fork_from_c_renders():
    expected = render_on_threads(300)
    # As in uWSGI, none of the functions given to `os.register_at_fork` is called.
    child = ctypes.PyDLL(None).fork()
    if child == 0:
        is_right = False
        try:
            signal.alarm(PATIENCE_SECONDS)
            is_right = render_on_threads(300) == expected
        finally:
            os._exit(not is_right)
    assert child > 0 and os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 0


def test_ten_thousand_renders_leak_nothing():
    source = svg('<video/><rect width="9" height="9" style="fill: hsl(0 90% 50%)"/>')

    def resident_bytes_after(renders):
        for index in range(renders):
            image = isopix.render(source)
            assert image.hash and image.pixels and image.warnings
            if index % 10 == 0:
                assert image.png() and isopix.render(TEXT, fonts=FONTS, system_fonts=False).hash
                with pytest.raises(isopix.Error):
                    isopix.render("<svg")
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    before = resident_bytes_after(500)
    # The smallest block that malloc gives has 32 bytes, so one lost block a render would be over this.
    assert resident_bytes_after(10_000) - before < 10_000 * 26
