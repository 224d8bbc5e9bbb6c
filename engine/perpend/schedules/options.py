"""Holds what the user says about how a schedule is to be read."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import field

from perpend.faults import Place
from perpend.frozen import frozen
from perpend.packs.model import RuleBook


@frozen
class RemedyWording:
    """Words the remedies in messages, for a user who has flags, a job file or a page."""

    share: str = "pass --set {}=VALUE"
    shared: str = "--set {}"
    keep: str = 'pass --keep "{}"'
    match: str = '--map {}="{}"'
    decimal: str = "pass --decimal point or --decimal comma"
    worksheet: str = "--sheet reads {}"
    encoding: str = "--encoding names another"
    starter: str = "`perpend new schedule` makes a starter"


@frozen
class ReadOptions:
    settings: Mapping[str, str] = field(default_factory=dict)
    """Inputs for every row that does not give them."""
    mapped: Mapping[str, str] = field(default_factory=dict)
    """For an input or `id`, its column's heading. A minus before that reverses the sign."""
    load_cases: str | None = None
    """The heading of the column that names them. The rows that share an id are then one member."""
    keep: Collection[str] = ()
    decimal: str | None = None
    """`point` or `comma`."""
    worksheet: str | None = None
    encoding: str | None = None
    defaults: Mapping[str, str] = field(default_factory=dict)
    """A job's settings, each for the rows whose calculation has that input."""
    strict: bool = False
    """Makes an error of each row that has a number which was not read."""
    advice: RemedyWording = RemedyWording()
    value_of: Callable[[RuleBook, str, str], str] = lambda _book, _name, typed: typed
    """Gives the value of a setting under some rules. A job works out its formulas here."""
    places: Mapping[str, Place] = field(default_factory=dict)
    """Where each setting stands, if that is in a file."""
