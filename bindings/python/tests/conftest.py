"""These tests run on the installed package. ISOPIX names the command that they compare it with."""

import os
import subprocess

import pytest


@pytest.fixture
def command(tmp_path):
    """Runs `isopix render`, and gives the hash and the PNG file."""

    def run(*words):
        png = tmp_path / "command.png"
        line = [os.environ["ISOPIX"], "render", *map(str, words), "--hash", "-o", png]
        printed = subprocess.run(line, check=True, stdout=subprocess.PIPE, text=True).stdout
        return printed.split()[0], png.read_bytes()

    return run
