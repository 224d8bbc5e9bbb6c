"""The entries of a pack, gathered from its files, before any of them is read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from perpend.faults import PerpendError
from perpend.files.documents import (
    Fields,
    Items,
    Node,
    Scalar,
    field_in,
    pairs_in,
    read_document,
    text_in,
)
from perpend.files.text import TextFile
from perpend.packs.calculations import Calculation
from perpend.packs.loading.keys import SECTIONS
from perpend.packs.loading.provenance import read_provenance
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.renaming import renamed
from perpend.packs.model import Change, Clause, Entry, PackSource, RuleRemark

FORMAT = "1"
RESERVED = ("id", "sheet", "verdict", "governing", "error")


@dataclass
class PackDraft:
    """A pack while it is being gathered and amended. Its entries are still YAML."""

    source: PackSource
    calculation: str = ""
    calculations: tuple[Calculation, ...] = ()
    spare: set[str] = field(default_factory=set)
    """The names that amendments add for other calculations. One stays only if it is needed here."""
    own_amendments: set[TextFile] = field(default_factory=set)
    """The files of the amendments that are meant for this calculation."""
    renames: dict[str, str] = field(default_factory=dict)
    """The old and new names of each of the pack's lists whose name an amendment has taken."""
    passed_over: dict[str, None] = field(default_factory=dict)
    """The names that amendments cite from other calculations, as an ordered set."""
    left_out: list[Scalar] = field(default_factory=list)
    """The names in this calculation's files that its `uses` does not take."""
    reader: Reader = field(default_factory=Reader)
    entries: dict[str, Entry] = field(default_factory=dict)
    clauses: list[Clause] = field(default_factory=list)
    examples: list[tuple[Node, Clause]] = field(default_factory=list)
    figures: dict[str, tuple[Scalar, Node]] = field(default_factory=dict)
    added_results: list[Scalar] = field(default_factory=list)
    amendments: list[tuple[str, str]] = field(default_factory=list)
    annexes: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    remarks: list[RuleRemark] = field(default_factory=list)
    remarks_on_annexes: list[RuleRemark] = field(default_factory=list)
    """An annex's tables are the code's own, so these count only for a table of combinations."""
    words_added: list[tuple[str, Scalar]] = field(default_factory=list)
    """Each table to which `update_rows` added a row whose key is a word, with that key."""
    before_marking: dict[str, Entry] = field(default_factory=dict)
    """Each entry that an amendment marks as checked, as it was without the mark."""
    unread_files: list[TextFile] = field(default_factory=list)

    def open(self, file: TextFile, part: str) -> dict[str, Node]:
        """Parses a file and returns its top-level keys, or none if it is not valid YAML."""
        reader = self.reader
        try:
            document = read_document(file, reader.faults)
        except PerpendError as error:
            reader.faults += error.faults
            self.unread_files.append(file)
            return {}
        if document is None:
            reader.fault(
                file.place(), "the file is empty", f"Write the {part}, or remove the file."
            )
        fields = reader.fields(document, part)
        if reader.text(fields.get("format"), FORMAT) != FORMAT:
            cause = f"this version of Perpend reads format {FORMAT} only"
            reader.fault(fields["format"], cause, "Upgrade Perpend.")
        return fields

    @property
    def offered(self) -> list[str]:
        return [each.name for each in self.calculations]

    def users_of(self, key: Scalar) -> list[str]:
        """Names the calculations that take this definition. An amendment's is for them all."""
        file = key.file
        if file not in (*self.source.files, *self.source.others):
            return self.offered
        listing = [
            each.name
            for each in self.calculations
            if each.lists(file.name) and not each.leaves_out(file.name, key.text)
        ]
        return listing or self.offered[:1]

    @cached_property
    def elsewhere(self) -> set[str]:
        """The clauses, examples and names of other files, with each `calculation.name`."""
        found, keys = set(self.source.passed_over), [(key.text, key) for key in self.left_out]
        for file in self.source.others:
            names, labels = _citable_in(file)
            keys += names
            found |= labels
        for name, key in keys:
            found |= {name, *(f"{user}.{name}" for user in self.users_of(key))}
        return found

    def passes_over(self, cited: str) -> bool:
        """Whether a name that an amendment cites is another calculation's. If so, it is noted."""
        if cited in self.elsewhere:
            self.passed_over[cited] = None
        return cited in self.passed_over

    def by_former_name(self) -> dict[str, Entry]:
        return {
            old.text: entry
            for entry in self.entries.values()
            for old in self.reader.scalars(field_in(entry.body, "formerly"))
        }

    def entry_cited(self, cited: str) -> Entry | None:
        """Finds `name`, or for `calculation.name` the entry that is that calculation's own rule."""
        calculation, dot, name = cited.rpartition(".")
        entry = self.entries.get(name) or self.by_former_name().get(name)
        if entry and dot and calculation not in self.users_of(entry.key):
            return None
        return entry

    def earlier_namesake(self, name: str) -> str | None:
        """Names the first calculation that has this name, if it means another rule there."""
        users = self.users_of(self.entries[name].key)
        earlier = self.offered[: self.offered.index(users[0])]
        return next((each for each in earlier if self.passes_over(f"{each}.{name}")), None)

    def add_clause_file(
        self, file: TextFile, citations: Mapping[str, dict[str, Node]] | None = None
    ) -> None:
        """Adds a clause file. The citation under its title, if any, replaces its provenance."""
        fields = self.open(file, "clause")
        blank = Clause(file, "", self.reader.text(fields.get("title")), "", "unverified")
        cited = (citations or {}).get(blank.title, {})
        self.add(self._part_taken(fields), read_provenance(self.reader, fields | cited, blank))

    def _part_taken(self, fields: dict[str, Node]) -> dict[str, Node]:
        """Returns a file's sections without the names that this calculation's `uses` leaves out."""
        own = next((each for each in self.calculations if each.name == self.calculation), None)
        taken = dict(fields)
        for section in (*SECTIONS, "figures"):
            if own and own.parts and isinstance(node := fields.get(section), Fields):
                gone = [key for key, _ in node.pairs if own.leaves_out(key.file.name, key.text)]
                self.left_out += gone
                pairs = tuple(pair for pair in node.pairs if pair[0] not in gone)
                taken[section] = replace(node, pairs=pairs)
        return taken

    def add(self, fields: dict[str, Node], clause: Clause, added: Change | None = None) -> None:
        """Adds a file's definitions, figures and examples. `added` is given for an amendment."""
        reader = self.reader
        self.clauses.append(clause)
        self.examples += [(node, clause) for node in reader.items(fields.get("examples"))]
        for key, node in reader.pairs(fields.get("figures")):
            if key.text in self.figures and not added:
                reader.fault(key, f"the figure {key.text} is defined twice", "Rename one.")
            self.figures[key.text] = (key, node)
        for section, kind in SECTIONS.items():
            for key, node in reader.pairs(fields.get(section)):
                name = reader.name(key)
                if name in RESERVED:
                    reader.fault(key, f"`{name}` belongs to the engine", "Choose another name.")
                elif name in self.entries and not (added and self._gives_way(name)):
                    cause = (
                        f"{name} is defined twice: it is also at {self.entries[name].key.place()}"
                    )
                    remedy = "To change it, put it under `replace:`." if added else "Rename one."
                    reader.fault(key, cause, remedy)
                else:
                    if name in self.entries and field_in(self.entries[name].body, "each"):
                        self._set_aside(name, fields, added)
                    body = Fields(
                        key.file, key.line, key.column, node.last_line, reader.pairs(node)
                    )
                    self.entries[name] = Entry(kind, key, body, clause, (added,) if added else ())

    def _set_aside(self, name: str, own: dict[str, Node], added: Change | None) -> None:
        """Gives the pack's list another name, since an amendment's value cannot stand for it."""
        names = {name: f"{name}_of_the_pack"}
        self.renames |= names
        self.entries = {
            names.get(old, old): entry
            if added and entry.changes[:1] == (added,)
            else replace(entry, key=renamed(entry.key, names), body=renamed(entry.body, names))
            for old, entry in self.entries.items()
        }
        own_figures = [node for _, node in self.reader.pairs(own.get("figures"))]
        for title, (key, node) in self.figures.items():
            if node not in own_figures:
                self.figures[title] = key, renamed(node, names)
        own_examples = self.reader.items(own.get("examples"))
        self.examples = [
            (node, clause)
            for node, clause in self.examples
            if node in own_examples or field_in(field_in(node, "given"), name) is None
        ]

    def _gives_way(self, name: str) -> bool:
        """Whether the pack gained this name after amendments may have taken it for their own."""
        return self.reader.flag(field_in(self.entries[name].body, "gives_way"))

    def names_among(self, words: Iterable[str]) -> frozenset[str]:
        """Returns those of `words` that name a definition, a rule's parameter or an unknown."""
        found = local_names(entry.body for entry in self.entries.values())
        return frozenset(found.union(self.entries).intersection(words))


@lru_cache(maxsize=256)
def _citable_in(file: TextFile) -> tuple[tuple[tuple[str, Scalar], ...], frozenset[str]]:
    """Gives a clause file's names with their keys, and the labels of its clause and examples.

    They are kept, since an amendment has each calculation look through the files of all the others.
    """
    draft = PackDraft(PackSource((file,)))
    draft.add_clause_file(file)
    named = draft.entries | draft.by_former_name()
    labels = {text for clause in draft.clauses for text in (clause.clause, clause.title)}
    labels |= {text_in(node, "name") for node, _ in draft.examples}
    return tuple((name, entry.key) for name, entry in named.items()), frozenset(labels)


def local_names(nodes: Iterable[Node]) -> set[str]:
    """Finds the parameters of rules and the unknowns of searches, anywhere in some YAML."""
    found, pending = set[str](), list(nodes)
    for node in pending:
        if isinstance(node, Items):
            pending += node.items
        for key, value in pairs_in(node):
            if key.text.casefold() == "takes" and isinstance(value, Fields):
                found.update(name.text for name, _ in value.pairs)
            elif key.text.casefold() in ("for", "first") and isinstance(value, Scalar):
                found.add(value.text)
            elif key.text != "rows":
                pending.append(value)
    return found
