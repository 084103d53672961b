# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own drivers that the tests run beside ours."""

import lzma
import re
import shutil
from functools import cache
from pathlib import Path

from .archive import cached
from .kernels import BUILT, Kernel

# Those that Debian's kernels may leave out, by where their source is.
FROM_SOURCE = {
    "auxdisplay": ["charlcd", "hd44780_common", "hd44780"],
    "gpio": ["gpio-pcf857x", "gpio-74x164"],
    "input/keyboard": ["gpio_keys"],
    "input/misc": ["rotary_encoder"],
    "pinctrl": ["pinctrl-mcp23s08", "pinctrl-mcp23s08_i2c"],
    "pwm": ["pwm-gpio"],
}
PACKAGED = ["pwm_bl", "gpio-pca953x", "leds-gpio", "gpio_keys_polled", "evdev",
            "i2c-dev", "i2c-gpio", "dummy"]
# The compatibles of those that bcm2711_defconfig and bcm2712_defconfig have.
# Raspberry Pi's kernel lacks gpio_keys_polled and gpio-74x164, so no test of
# an overlay of this release, or of setup, may load those two.
ON_RASPBERRY_PI = {"microchip,mcp23008", "microchip,mcp23017", "gpio-leds",
                   "pwm-gpio", "pwm-backlight", "nxp,pcf8574", "nxp,pca9554",
                   "i2c-gpio", "hit,hd44780", "gpio-keys", "rotary-encoder"}


@cache
def _own(kernel: Kernel) -> dict[str, Path]:
    """The modules that came with the kernel."""
    tree = kernel.root / ("drivers" if kernel.name in BUILT else "lib/modules")
    return {path.name.split(".")[0]: path for pattern in ("*.ko", "*.ko.xz")
            for path in tree.rglob(pattern)}


def _build_missing(kernel: Kernel) -> dict[str, Path]:
    # Linux 6.1 has no pwm-gpio.
    sources = [path for directory, names in FROM_SOURCE.items()
               for name in names if name not in _own(kernel) for path in
               (kernel.source / "drivers" / directory).glob(f"{name}.[ch]")]

    def fill(into: Path) -> None:
        for path in sources:
            shutil.copy(path, into)
        (into / "Kbuild").write_text(
            "ccflags-y := -DCONFIG_CHARLCD_BL_FLASH\nobj-m := " + " ".join(
                f"{path.stem}.o" for path in sources if path.suffix == ".c"))
        kernel.make_modules(into)

    key = f"{sorted(sources)} {(kernel.headers / '.config').read_text()}"
    built = cached(f"neighbours-{kernel.name}", fill, key)
    return {path.stem: path for path in built.glob("*.ko")}


def module_files(kernel: Kernel, ours: list[Path]) -> dict[str, bytes]:
    """Our modules and their neighbours, as programs/load wants them."""
    paths = {**_own(kernel), **{path.stem: path for path in ours}}
    wanted = [*(path.stem for path in ours), "i2c-dev"]
    if kernel.arch == "arm64":
        built = _build_missing(kernel)
        paths.update(built)
        wanted += [*PACKAGED, *sum(FROM_SOURCE.values(), [])]
    files: dict[str, bytes] = {}

    def needs(name: str) -> list[str]:
        """A driver that is built in has no file, and needs nothing."""
        if name not in paths:
            return []
        data = paths[name].read_bytes()
        if paths[name].suffix == ".xz":
            data = lzma.decompress(data)
        files[f"modules/{name}.ko"] = data
        depends = re.findall(rb"\0depends=([^\0]*)", data)[0].decode()
        return [module for other in depends.split(",")
                for module in needs(other)] + [name]

    for name in wanted:
        files[f"modules/{name}.needs"] = f"{' '.join(needs(name))}\n".encode()
    return files
