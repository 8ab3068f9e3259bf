"""The package gives the command's hashes. This file needs only pytest."""

import pytest

import isopix
from samples import HARBOUR, ROOT

EXAMPLES = [HARBOUR, *sorted((ROOT / "examples").glob("*.json"))]


def test_the_package_is_installed_outside_the_checkout():
    assert not isopix.__file__.startswith(str(ROOT))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_has_the_commands_hash_and_file(example, command):
    image = isopix.render(example)
    assert (image.hash, image.png()) == command(example)
