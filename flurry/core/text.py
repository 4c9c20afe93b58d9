"""Turning bytes into text, however an editor or a shell saved them."""

from __future__ import annotations

from flurry.core.errors import FlurryError

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = (
    (b"\xff\xfe\x00\x00", "UTF-32"),
    (b"\x00\x00\xfe\xff", "UTF-32"),
    (b"\xff\xfe", "UTF-16"),
    (b"\xfe\xff", "UTF-16"),
    (b"\xef\xbb\xbf", "UTF-8"),
)


def marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def unmarked_utf16(data: bytes) -> str | None:
    """The byte order of UTF-16 that has no mark, known by the NUL in each ASCII character."""
    if len(data) % 2 or b"\0" not in data:
        return None
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) * 5 < len(data) or min(even, odd) * 4 > max(even, odd):
        return None
    return "UTF-16-LE" if odd > even else "UTF-16-BE"


def decode_as(data: bytes, encoding: str, what: str) -> str:
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        raise FlurryError(
            f"{what} is not valid {encoding} at byte {error.start + 1}; save it as UTF-8"
        ) from None


def decode_source(data: bytes, name: str) -> str:
    """A source file's text with LF line ends. What is not Unicode is read as Windows-1252."""
    encoding = marked_encoding(data) or unmarked_utf16(data)
    if encoding:
        text = decode_as(data, encoding, name)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = data.decode("cp1252", "replace")
    # DOS tools end a file with Ctrl-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
