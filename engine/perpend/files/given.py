"""A file that a user gave, whether by its path, through a pipe or as an upload."""

from pathlib import Path

from perpend.files.text import LARGEST_TEXT_FILE, TextFile, decode, read_bytes, too_large
from perpend.frozen import frozen

LARGEST_UNZIPPED = 1_000_000_000


@frozen
class GivenFile:
    name: str
    """Its path as typed, or the label of an upload."""
    source: Path | bytes
    """It can be read more than once."""
    folder: Path | None = None
    """Where the files that it names are sought. An upload may name none."""
    largest: int = LARGEST_UNZIPPED

    @classmethod
    def at(cls, path: Path, largest: int = LARGEST_UNZIPPED) -> "GivenFile":
        is_a_pipe = path.exists() and not path.is_file()
        return cls(
            str(path), read_bytes(path, largest) if is_a_pipe else path, path.parent, largest
        )

    @property
    def path(self) -> Path:
        return Path(self.name)

    def content(self, largest: int) -> bytes:
        if isinstance(self.source, Path):
            return read_bytes(self.source, largest)
        if len(self.source) > largest:
            raise too_large(self.name, largest)
        return self.source

    def as_text(self) -> TextFile:
        text = decode(self.content(LARGEST_TEXT_FILE), self.name)
        return TextFile(self.path.name, text, self.name)
