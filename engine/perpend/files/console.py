"""Text for a console, a pipe or a shell, which differ between systems."""

import codecs
import errno
import io
import os
import re
import shlex
import stat
import sys
import unicodedata
from collections.abc import Iterable
from typing import Any

_PLAIN_SIGNS = "perpend-plain-signs"
"""An `errors=` handler that spells out the signs that a console's encoding lacks."""

_SPELLED = {
    "×": "*", "·": ".", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~",
    "±": "+/-", "÷": "/", "√": "sqrt", "∛": "cbrt", "∞": "infinity", "°": " deg", "→": "->",
    "…": "...", "’": "'", "‘": "'", "“": '"', "”": '"', "′": "'", "″": '"', "›": ">", "†": "+",
    "‡": "++", "§": "s.", "✓": "ok", "✗": "x", "│": "|", "├": "|", "└": "`", "─": "-",
}  # fmt: skip
_POWER = re.compile("[⁻⁰¹²³⁴-⁹]+")
_PLAIN_WORD = re.compile(r"[\w.:/\\=+-]+")


def _spell(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    if letter := re.match(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return letter[2].lower() if letter[1] == "SMALL" else letter[2].capitalize()
    return character.encode("ascii", "backslashreplace").decode("ascii")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


codecs.register_error(_PLAIN_SIGNS, _spell_out)


class _Text(io.TextIOWrapper):
    """Spells a power whole. Windows-1252 has ¹ and lacks ⁰, and 10¹⁰ must not become 10¹^0."""

    def write(self, text: str) -> int:
        super().write(_POWER.sub(self._power, text))
        return len(text)

    def _power(self, found: re.Match[str]) -> str:
        try:
            found[0].encode(self.encoding)
        except UnicodeEncodeError:
            return "^" + unicodedata.normalize("NFKC", found[0]).replace("−", "-")
        return found[0]


class Pipe(io.FileIO):
    """Windows reports a closed pipe as EINVAL, which anywhere else means some other fault."""

    def write(self, content: Any) -> int:
        try:
            return super().write(content)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, "the pipe is closed") from None
            raise


def standard_stream(stream: Any) -> Any:
    """Wraps standard output or error, so that it can show any text and tells of a closed pipe."""
    if not isinstance(stream, io.TextIOWrapper):  # there may be none
        return stream
    buffer = stream.buffer
    if stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode):
        buffer = io.BufferedWriter(Pipe(stream.fileno(), "w", closefd=False))
    text = _Text(buffer, stream.encoding, _PLAIN_SIGNS)
    text.reconfigure(line_buffering=stream.line_buffering or stream.write_through)
    return text


def command_line(words: Iterable[object]) -> str:
    """Writes a command for the user to paste into this system's shell."""
    quote = _quoted_for_windows if sys.platform == "win32" else shlex.quote
    return " ".join(quote(str(word)) for word in words)


def _quoted_for_windows(word: str) -> str:
    if _PLAIN_WORD.fullmatch(word):
        return word
    # Double quotes suit both shells, but PowerShell still reads $ and ` within them.
    if "$" in word or "`" in word:
        return "'" + word.replace("'", "''") + "'"
    return '"' + word.rstrip("\\") + '"'  # a folder's last backslash would escape the quote
