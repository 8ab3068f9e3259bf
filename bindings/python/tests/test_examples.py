"""The package gives the command's hashes. This file needs only pytest."""

from importlib.metadata import distribution

import pytest

import isopix
from samples import HARBOUR, ROOT

EXAMPLES = [HARBOUR, *sorted((ROOT / "examples").glob("*.json"))]


def test_the_package_is_installed_outside_the_checkout():
    assert not isopix.__file__.startswith(str(ROOT))


def test_the_package_names_the_licences_of_what_is_linked_and_has_their_notices():
    package = distribution("isopix-render")
    assert {"BSD-3-Clause", "MPL-2.0", "Zlib"} <= set(package.metadata["License-Expression"].split())
    notices = package.read_text("licenses/THIRD-PARTY-NOTICES")
    assert "\ncssparser " in notices and "Mozilla Public License Version 2.0" in notices
    for name in "LICENSE-MIT", "LICENSE-APACHE":
        assert package.read_text(f"licenses/{name}") == (ROOT / name).read_text()


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_has_the_commands_hash_and_file(example, command):
    image = isopix.render(example)
    assert (image.hash, image.png()) == command(example)
