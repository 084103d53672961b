# SPDX-License-Identifier: GPL-2.0-only
"""Each linter on all the files of its kind. None may have anything to say."""

import re
import shutil

import pytest

from emulator.harness import build, firmware, kernels
from emulator.harness.host import ROOT, run
from tests.driver.core import native

BINDING = ROOT / "dts/bindings/auxdisplay/gpio-lcd.yaml"
# Debian's own, also where another Python comes first in PATH.
BIN = "/usr/bin"


def files(*patterns):
    found = sorted(path for pattern in patterns for path in ROOT.glob(pattern))
    assert found
    return found


def test_checkpatch(kernel):
    assert run("perl", kernel.source / "scripts/checkpatch.pl", "--no-tree",
               "--strict", "--quiet", "--no-summary", "--show-types", "--file",
               *files("driver/**/*.[ch]", "emulator/model/*.[ch]")) == ""


@pytest.mark.parametrize("top, order", [
    ("driver", ["", "text", "plan", "panel", "light", "device"]),
    ("userspace/lcdctl", ["text", "lib", "common", "formats",
                          "board", "show", "doctor", "setup", ""])])
def test_includes_run_one_way(top, order):
    for path in files(f"{top}/**/*.[ch]"):
        folder = "".join(path.relative_to(ROOT / top).parts[:-1])
        allowed = set(order[:order.index(folder)])
        if folder == "panel":
            allowed.remove("text")
        named = re.findall(r'#include "(.*/)?(.*)"', path.read_text())
        assert {way.rstrip("/") for way, _ in named if way} <= allowed, path
        # Nor may a folder reach up by a bare name.
        assert all((path.parent / name).exists()
                   or (ROOT / "driver" / name).exists()
                   for way, name in named if not way), path


def diagnostics(output):
    return [line for line in output.splitlines()
            if re.search(r"\b(warning|error):", line, re.I)
            and "compiler differs" not in line]


@pytest.mark.parametrize("name", sorted({*kernels.STOCK, "newest"} - {"6.1"}))
def test_no_warning_with_w1(name, tmp_path):
    """test_sparse() builds for Linux 6.1 with W=1."""
    output = build.build_driver(kernels.kernel(name), tmp_path, "W=1")
    assert (tmp_path / "gpiolcd.ko").exists() and not diagnostics(output)


@pytest.mark.parametrize("builder", [build.build_driver, build.build_model])
def test_sparse(builder, tmp_path):
    output = builder(kernels.kernel("6.1"), tmp_path, "W=1", "C=2")
    assert list(tmp_path.glob("*.ko"))
    assert "CHECK" in output and not diagnostics(output)


@pytest.mark.parametrize("pattern", ["userspace/**/*.c",
                                     "tests/driver/core/*.c",
                                     "tests/lib/calls/*.c",
                                     "emulator/programs/*.c"])
def test_clang_tidy(pattern):
    flags = (["--target=aarch64-linux-gnu", f"-I{ROOT}/driver",
              f"-I{ROOT}/userspace/lib"]
             if "programs" in pattern else native.include_flags())
    output = run("clang-tidy", "--quiet", *files(pattern), "--", "-Wall",
                 '-DVERSION=""', *flags)
    assert "warning:" not in output


def test_shellcheck():
    assert run("shellcheck", *files(
        "scripts/*.sh", "userspace/*/*.sh", "userspace/*/*.bash", ".ci/run",
        "debian/*.post*", "debian/*.pre*", "emulator/programs/init",
        "emulator/programs/load", "emulator/programs/warm-python",
        "emulator/programs/in-staged-root")) == ""


def test_flake8():
    assert run(f"{BIN}/flake8", "emulator", "tables", "tests", "tools",
               "userspace") == ""


def test_mypy(tmp_path):
    tools = [path for path in files(
        "tables/*.py", "userspace/*/*.py", "userspace/python/gpiolcd/**/*.py",
        "emulator/harness/*.py", "emulator/demo/*.py", "tools/**/*.py",
        "tests/*.py", "tests/driver/text/case_files.py",
        "tests/driver/core/corpus.py", "tests/driver/core/native.py",
        "tests/driver/core/player.py", "tests/python/boards.py",
        "tests/python/side_by_side.py", "tests/python/record.py",
        "tests/python/libraries.py", "tests/promise/release.py",
        "tests/promise/observe.py", "tests/promise/over_time.py")
        if path.name != "conftest.py"]
    assert "Success" in run(f"{BIN}/mypy", "--strict",
                            f"--cache-dir={tmp_path}", *tools)


def test_man_pages():
    for page in files("userspace/man/*"):
        assert run("groff", "-man", "-ww", "-z", page) == ""


def test_the_manual_s_links_lead_somewhere():
    for page in files("README.md", "Documentation/*.md"):
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), page


@pytest.fixture(scope="module")
def validate(tmp_path_factory):
    """Returns what the binding finds wrong in a tree."""
    schema = tmp_path_factory.mktemp("schema") / "schema.json"
    run(f"{BIN}/dt-mk-schema", "-j", "-o", schema, BINDING.parents[1])
    return lambda tree: run(f"{BIN}/dt-validate", "-s", schema,
                            "-l", "gpio-lcd", tree)


def test_the_binding_and_its_examples(validate, tmp_path):
    assert run(f"{BIN}/dt-doc-validate", "-u", BINDING.parents[1],
               BINDING) == ""
    source = run(f"{BIN}/dt-extract-example", BINDING)
    assert source.count('"gpio-lcd"') == 3
    (tmp_path / "example.dts").write_text(source)
    run("dtc", "-q", "-o", tmp_path / "example.dtb", tmp_path / "example.dts")
    assert validate(tmp_path / "example.dtb") == ""


@pytest.mark.parametrize("line, complaint", [
    ("gpiolcd", ""),
    ("gpiolcd-i2c,read_back,linear,font_5x10,display_height=1", ""),
    ("gpiolcd,bus8,pin_en2=5,pin_rw=16,pin_bl=4,pin_pwm=12,rom=a02,exec_us=80,"
     "display_width=40,display_height=4,buffer_width=40,controller=rw1063,"
     "overflow=clip,refresh_ms=0,idle_sec=60,boot_msg=a,shutdown_msg=b", ""),
    ("gpiolcd,read_back", "rw-gpios"),
    ("gpiolcd,rom=a01", "character-rom"),
    ("gpiolcd,display_width=41", "display-width-chars"),
])
def test_the_overlays_against_the_binding(validate, kernel, tmp_path, line,
                                          complaint):
    tree = tmp_path / "board.dtb"
    shutil.copy(kernel.pi3_tree, tree)
    output = validate(firmware.apply_to_file(tree, line))
    assert complaint in output and bool(output) == bool(complaint)
