# SPDX-License-Identifier: GPL-2.0-only
"""A file descriptor that its program may close, as a daemon closes all."""

import os


class Descriptor:
    """Its number may then be another file's, which must be left alone."""

    def __init__(self, number: int) -> None:
        self.number = number
        self._status = os.fstat(number)

    def fileno(self) -> int:
        return self.number

    def is_ours(self) -> bool:
        try:
            return os.path.samestat(os.fstat(self.number), self._status)
        except OSError:
            return False

    def close(self) -> None:
        if self.is_ours():
            os.close(self.number)
        self.number = -1

    __del__ = close
