# SPDX-License-Identifier: GPL-2.0-only
"""Builds the package for pip. It needs no other, and so no network."""

import base64
import hashlib
import io
import tarfile
import zipfile
from pathlib import Path

import gpiolcd

HERE = Path(__file__).parent
NAME = f"gpiolcd-{gpiolcd.__version__}"
METADATA = f"""Metadata-Version: 2.1
Name: gpiolcd
Version: {gpiolcd.__version__}
Summary: Character LCDs that the gpiolcd driver runs
License: GPL-2.0-only
Requires-Python: >=3.9
""".encode()
WHEEL = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def _files(*patterns: str) -> dict[str, bytes]:
    return {str(path.relative_to(HERE)): path.read_bytes()
            for pattern in ("gpiolcd/**/*.py", "gpiolcd/py.typed", *patterns)
            for path in sorted(HERE.glob(pattern))}


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest())
    return f"{name},sha256={digest.decode().rstrip('=')},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    info, name = f"{NAME}.dist-info", f"{NAME}-py3-none-any.whl"
    files = {**_files(), f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL}
    with zipfile.ZipFile(Path(wheel_directory) / name, "w") as wheel:
        for path, data in files.items():
            wheel.writestr(path, data)
        wheel.writestr(f"{info}/RECORD", "".join(
            map(_record, files, files.values())) + f"{info}/RECORD,,\n")
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {**_files("backend.py", "pyproject.toml"), "PKG-INFO": METADATA}
    with tarfile.open(Path(sdist_directory) / f"{NAME}.tar.gz", "w:gz") as tar:
        for path, data in files.items():
            member = tarfile.TarInfo(f"{NAME}/{path}")
            member.size = len(data)
            tar.addfile(member, io.BytesIO(data))
    return f"{NAME}.tar.gz"
