"""What the form of chapter 10 asks for: some content, and the choices about reading it."""

from dataclasses import dataclass, field
from typing import Any

from ..datasets.catalogue import CATALOGUE, FILES, names
from ..reading.advice import Option
from ..reading.choices import AUTO, Choices

PASTED, UPLOADED = "pasted text", "upload"

BUNDLED = names(
    "nile", "old_faithful", "seattle_rain", "coal", "kobe", "draft_lottery", "michelson", "dax"
)

LABELS = {
    "column": "Column",
    "above": "Cut",
    "by": "Group by",
    "drop_missing": "Drop missing values",
    "sort": "Sort by",
    "recode": "Recode",
    "changes": "Test the changes",
    "kind": "Numbers are",
    "header": "Header",
    "layout": "Layout",
    "decimal": "Decimal mark",
    "sheet": "Sheet",
    "encoding": "Encoding",
}
RARELY_NEEDED = (
    "sort",
    "recode",
    "changes",
    "kind",
    "header",
    "layout",
    "decimal",
    "sheet",
    "encoding",
)


@dataclass(frozen=True)
class Request:
    """The state of the form. The options are those of `Choices`, with '' for one that is not set.

    Attributes:
        source: A key of `BUNDLED`, or `PASTED`, or `UPLOADED`.
        content: The pasted text, or the bytes of the upload.
        name: The name of the upload.
    """

    source: str
    content: bytes | str = field(default="", repr=False)
    name: str = ""
    column: str | int = ""
    above: str = ""
    by: str | int = ""
    drop_missing: bool = False
    header: bool | str = ""
    layout: str = ""
    decimal: str = ""
    sheet: str = ""
    encoding: str = ""
    kind: str = ""
    sort: str | int = ""
    recode: str = ""
    changes: bool = False

    @classmethod
    def bundled(cls, key: str) -> "Request":
        """A bundled data set, with its usual coding."""
        header = (FILES / f"{key}.csv").read_text().partition("\n")[0]
        above = CATALOGUE[key].above
        return cls(key, column=header.split(",")[1], above="" if above is None else str(above))

    def file(self) -> tuple[str, bytes | str]:
        """The name and the content to read."""
        if self.source in BUNDLED:
            name = f"{self.source}.csv"
            return name, (FILES / name).read_bytes()
        if not self.content and not self.name:
            raise ValueError("There is nothing here yet: paste some text, or upload a file.")
        return self.name or self.source, self.content

    def choices(self) -> Choices:
        """The options that are set."""
        options: dict[str, Any] = {name: getattr(self, name) for name in LABELS}
        options |= {"kind": self.kind or AUTO}
        return Choices(**{name: value for name, value in options.items() if str(value).strip()})


def as_control(option: Option) -> str:
    """An option as the form shows it."""
    value = ("no", "yes")[bool(option.value)] if option.name == "header" else option.value
    setting = f": {value}" if isinstance(value, str) else ""
    fold = "More options ▸ " if option.name in RARELY_NEEDED else ""
    return f"“{fold}{LABELS[option.name]}{setting}”"
