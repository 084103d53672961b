# SPDX-License-Identifier: GPL-2.0-only
"""The code that RPLCD sends for a character, by its argument charmap."""

from collections.abc import Iterable

from .controller import CODES

DASHES = dict.fromkeys("‐‑‒–—―", 0x2d)


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


def _runs(*runs: tuple[int, Iterable[str]]) -> dict[str, int]:
    """Each run has consecutive codes from the given one on. _ is a gap."""
    return {char: code for first, chars in runs
            for code, char in enumerate(chars, first) if char != "_"}


def _charmap(codes: dict[str, int], not_ascii: str = "") -> dict[str, str]:
    """Controls, but for the glyphs and the line ends, are blanks."""
    common = {**dict.fromkeys(_span(8, 0xa0), 0x20), **DASHES,
              **{char: ord(char) for char in _span(0, 7) + _span(0x20, 0x7e)}}
    cells = {char: CODES[code] for char, code in common.items()
             if char not in not_ascii}
    return {**cells, "\r": "\r", "\n": "\n",
            **{char: CODES[code] for char, code in codes.items()}}


# RPLCD has one code for these two characters.
MINUS_ONE = "⁻¹", "\ue000"

_A00 = _runs(
    (0x5c, "¥"), (0x7e, "→←"), (0xa0, "\u3000" + _span(0xff61, 0xff9f)),
    (0xde, "゛゜"), (0xdf, f"°αäβεμσρ_√{MINUS_ONE[1]}_¤¢£ñö"), (0xeb, "ˣ_Ⱡ"),
    (0xf2, "ϴ∞\u03a9üΣπ__千万円÷_■"), (0xf4, "\u2126_∑"), (0xf8, ["x\u0304"]),
    (0xff, "█"))
_A02_LATIN = {**{char: ord(char) for char in _span(0xa1, 0xff)
                 if char not in "¨¬\xad¯°´µ¸Ø"}, "´": 0xaf}
_A02 = _runs(
    (0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"), (0x7f, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ"),
    (0x90, "α♪ΓπΣσ♬τ🔔θ\u03a9δ∞♡ε∩‖"), (0x94, "∑_____\u2126__♥"), (0x9d, "❤"),
    (0xa8, "ƒ___ЮЯ__ᴼ____μ__ω"), (0xd8, "Φ"))
_ST0B = _runs(
    (0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³"), (0x60, "‘"),
    (0x7f, "⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿áíóú¢£¥Яƒ¡ÃãÕõØø"),
    (0xb0, "˙¨°`´½¼×÷≤≥«»≠√⁻⌠⌡∞◸↲↑↓→←┌┐└┘●®©™†§¶Γ◿ΘΛΞΠΣΥΦΨΩα"),
    (0xe0, "ßγδεζηθικλμνξπρστυχψω▼▶◀𝐑↤𝐅⇥☐━🅂🄿"), (0xd5, "Δ"), (0xe0, "β"))

CHARMAPS = {"A00": _charmap(_A00, not_ascii="\\~"),
            "A02": _charmap({**_A02_LATIN, **_A02}),
            "ST0B": _charmap(_ST0B)}
# A02 is the default, and so mostly meets another ROM. There, programs use its
# first 256 characters as codes, as in chr(223), and the rest came out wrong.
A02_ON_ANOTHER_ROM = _charmap(_A02_LATIN)
