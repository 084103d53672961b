# SPDX-License-Identifier: GPL-2.0-only
"""pip installs the Python package into a virtual environment."""

import shutil
import sys

import pytest

from ..harness.host import ROOT, run

IMPORTS = """import importlib.metadata, importlib.resources, gpiolcd
from gpiolcd import Adafruit_CharLCD, I2C_LCD_driver, lcddriver
from gpiolcd.rplcd import CharLCD
import gpiolcd.run
assert importlib.resources.files(gpiolcd).joinpath("py.typed").is_file()
print(gpiolcd.__file__, importlib.metadata.version("gpiolcd"))
try:
    gpiolcd.Display("/nowhere")
except FileNotFoundError as error:
    print(error)
"""


@pytest.mark.parametrize("source", ["folder", "git"])
def test_outside_the_checkout(source, package, tmp_path):
    shutil.copytree(ROOT / "userspace/python", tmp_path / "folder")
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    pip = [tmp_path / "venv/bin/pip", "--disable-pip-version-check"]
    for _ in range(2):
        run(*pip, "install", "--no-index", "--force-reinstall",
            "./folder" if source == "folder" else
            f"git+file://{ROOT}#subdirectory=userspace/python", cwd=tmp_path)
    shutil.rmtree(tmp_path / "folder")

    output = run(tmp_path / "venv/bin/python", "-c", IMPORTS, cwd=tmp_path)
    path, version = output.split()[:2]
    assert path.startswith(f"{tmp_path}/venv/") and "lcdctl setup" in output
    assert version == run("dpkg-deb", "-f", package, "Version").strip()
    run(*pip, "uninstall", "--yes", "gpiolcd", cwd=tmp_path)
    assert not list(tmp_path.glob("venv/lib/*/site-packages/gpiolcd*"))
