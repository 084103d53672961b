# SPDX-License-Identifier: GPL-2.0-only
"""A running guest, driven through emulator/programs/agent.c."""

import errno
import os
import select
import struct
import subprocess
import time
from pathlib import Path
from typing import Union

# The numbers of arm64.
IOCTL, OPENAT, CLOSE, READ, WRITE, PREAD = 29, 56, 57, 63, 64, 67
GETDENTS, FSYNC, NANOSLEEP, CLOCK_GETTIME = 61, 82, 101, 113
RUN_SHELL = -1
AT_FDCWD = -100
BUFFER_SIZE = 1 << 20
TIMEOUT_S = int(os.environ.get("GUEST_TIMEOUT_S", 600))


class Offset(int):
    """A system call's argument that points this far into the data."""


class GuestGone(Exception):
    """The guest has stopped, or has not answered in time."""


def open_channel(path: Path) -> int:
    """A FIFO, opened both ways so that neither side waits for the other."""
    os.mkfifo(path)
    return os.open(path, os.O_RDWR)


class File:
    def __init__(self, guest: "Guest", path: str, flags: int) -> None:
        self.guest = guest
        self.fd, _ = guest.syscall(OPENAT, AT_FDCWD, Offset(), flags, 0o644,
                                   data=path.encode() + b"\0")

    def __enter__(self) -> "File":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.fd >= 0:
            self.guest.syscall(CLOSE, self.fd)
        self.fd = -1

    def write(self, text: Union[str, bytes]) -> int:
        data = text.encode() if isinstance(text, str) else text
        return self.guest.syscall(WRITE, self.fd, Offset(), len(data),
                                  data=data)[0]

    def read(self, size: int = BUFFER_SIZE) -> bytes:
        return self.guest.syscall(READ, self.fd, Offset(), size, reply=-1)[1]

    def read_from_start(self) -> bytes:
        return self.guest.syscall(PREAD, self.fd, Offset(), BUFFER_SIZE, 0,
                                  reply=-1)[1]

    def sync(self) -> None:
        self.guest.syscall(FSYNC, self.fd)

    def ioctl(self, command: int, data: bytes = b"") -> bytes:
        return self.guest.syscall(IOCTL, self.fd, command, Offset(),
                                  data=data, reply=len(data))[1]


class Guest:
    def __init__(self, command: list[str], directory: Path) -> None:
        self.console_path = directory / "console"
        self._requests = open(open_channel(directory / "requests"), "wb", 0)
        self._replies = open_channel(directory / "replies")
        with open(self.console_path, "wb") as console:
            self.qemu = subprocess.Popen(
                [*command, "-serial", "stdio"], cwd=directory,
                stdin=subprocess.DEVNULL, stdout=console, stderr=console)
        try:
            self._log = self.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
            self.warnings()
        except BaseException:
            self.stop()
            raise

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        self.qemu.kill()
        self.qemu.wait()
        self._requests.close()
        os.close(self._replies)

    def console(self) -> str:
        return self.console_path.read_text(errors="replace")

    def _receive(self, size: int) -> bytes:
        data = b""
        deadline = time.monotonic() + TIMEOUT_S
        while len(data) < size:
            if select.select([self._replies], [], [], 0.1)[0]:
                data += os.read(self._replies, size - len(data))
            elif self.qemu.poll() is not None or time.monotonic() > deadline:
                self.qemu.kill()
                raise GuestGone(self.console()[-8000:])
        return data

    def syscall(self, number: int, *args: int, data: bytes = b"",
                reply: int = 0) -> tuple[int, bytes]:
        """Return the result and, of the data afterwards, reply bytes.

        A reply of -1 asks for as many bytes as the call returns.
        """
        if self.qemu.poll() is not None:
            raise GuestGone("the guest stopped earlier")
        pointers = sum(isinstance(arg, Offset) << i
                       for i, arg in enumerate(args))
        self._requests.write(struct.pack(
            "<10q", number, *args, *[0] * (6 - len(args)), pointers,
            len(data), reply) + data)
        result, size = struct.unpack("<2q", self._receive(16))
        if result < 0:
            raise OSError(-result, os.strerror(-result))
        return result, self._receive(size)

    def run(self, script: str) -> tuple[int, str]:
        """Return a shell script's exit status, and all that it printed."""
        status, output = self.syscall(RUN_SHELL, data=script.encode() + b"\0")
        return (os.waitstatus_to_exitcode(status),
                output.decode(errors="replace"))

    def shell(self, script: str) -> str:
        status, output = self.run(f"set -e\n{script}")
        if status:
            raise RuntimeError(f"{script}: exit status {status}\n{output}")
        return output

    def open(self, path: str, flags: int = os.O_RDWR) -> File:
        return File(self, path, flags)

    def get(self, path: str) -> str:
        return self.read(path).decode().removesuffix("\n")

    def read(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return file.read(65536)

    def put(self, path: str, content: object) -> None:
        flags = os.O_WRONLY | (os.O_CREAT | os.O_TRUNC
                               if path.startswith("/tmp/") else 0)
        with self.open(path, flags) as file:
            file.write(content if isinstance(content, bytes) else str(content))

    def names_in(self, directory: str) -> list[str]:
        """As 'ls' does, at a thirtieth of the cost of a shell."""
        with self.open(directory, os.O_RDONLY) as file:
            _, data = self.syscall(GETDENTS, file.fd, Offset(), BUFFER_SIZE,
                                   reply=-1)
        names = []
        while data:
            size, = struct.unpack_from("<16xH", data)
            names.append(data[19:size].partition(b"\0")[0].decode())
            data = data[size:]
        return sorted(name for name in names if not name.startswith("."))

    def load(self, *modules: str) -> None:
        self.shell(f"load {' '.join(modules)}")

    def sleep(self, milliseconds: float) -> None:
        self.syscall(NANOSLEEP, Offset(), data=struct.pack(
            "<2q", *divmod(int(milliseconds * 1e6), 10**9)))

    def now_ms(self) -> float:
        _, data = self.syscall(CLOCK_GETTIME, time.CLOCK_MONOTONIC, Offset(),
                               reply=16)
        seconds, nanoseconds = struct.unpack("<2q", data)
        return float(seconds * 1e3 + nanoseconds / 1e6)

    def warnings(self) -> list[str]:
        """What the kernel has logged as a warning or worse since last time."""
        found: list[str] = []
        while True:
            try:
                header, text = self._log.read(8192).decode().split(";", 1)
            except OSError as error:
                if error.errno == errno.EAGAIN:
                    return found
                raise
            if int(header.split(",")[0]) & 7 <= 4:
                found.append(text.splitlines()[0])
