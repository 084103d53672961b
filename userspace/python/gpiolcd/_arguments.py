# SPDX-License-Identifier: GPL-2.0-only
"""The check of an argument that has a few named values."""


def one_of(value: str, what: str, *choices: str) -> str:
    if value not in choices:
        raise ValueError(f"{what} {value!r} is not one of: "
                         f"{', '.join(choices)}")
    return value
