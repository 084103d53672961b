# SPDX-License-Identifier: GPL-2.0-only
"""pip installs the Python package into a virtual environment."""

import shutil
import sys

import pytest

from emulator.harness.host import ROOT, run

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


@pytest.mark.parametrize("source", ["folder", "git", "editable", "wheel"])
def test_outside_the_checkout(source, package, tmp_path):
    for name in "driver", "userspace":
        shutil.copytree(ROOT / name, tmp_path / "clone" / name)
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    pip = [tmp_path / "venv/bin/pip", "--disable-pip-version-check"]
    offline = ["--no-index", "--find-links=/usr/share/python-wheels"]
    folder = "./clone/userspace/python"
    if source == "wheel":
        run(*pip, "wheel", *offline, folder, cwd=tmp_path)
    run(*pip, "install", *offline, *{
        "folder": [folder], "editable": ["-e", folder],
        "git": [f"git+file://{ROOT}#subdirectory=userspace/python"],
        "wheel": tmp_path.glob("gpiolcd-*-cp39-abi3-*.whl")}[source],
        cwd=tmp_path)
    if source != "editable":
        shutil.rmtree(tmp_path / "clone")

    output = run(tmp_path / "venv/bin/python", "-c", IMPORTS, cwd=tmp_path)
    path, version = output.split()[:2]
    assert "lcdctl setup" in output and path.startswith(
        f"{tmp_path}/{'clone' if source == 'editable' else 'venv'}/")
    assert version == run("dpkg-deb", "-f", package, "Version").strip()
    run(*pip, "uninstall", "--yes", "gpiolcd", cwd=tmp_path)
    assert not list(tmp_path.glob("venv/lib/*/site-packages/gpiolcd*"))
