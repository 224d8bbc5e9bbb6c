"""Checks many members under the old rules and the new, and measures how near each is to a flip."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from itertools import chain

import numpy as np

from perpend.analyse.blame import blame, differs, met_the_change
from perpend.analyse.search.probes import NOT_READ, ProbedBook
from perpend.analyse.search.space import MemberSpace
from perpend.analyse.search.targets import Target
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.frames import Array
from perpend.frozen import frozen
from perpend.packs.fingerprint import meaning_of
from perpend.packs.model import Formula, RuleBook

PASS, FAIL, ERROR = 0, 1, 2
NOW_PASSES, NOW_FAILS, NOW_REFUSED, NOW_ACCEPTED = CHANGES = (
    "now_passes",
    "now_fails",
    "now_refused",
    "now_accepted",
)
FLIPS = (NOW_PASSES, NOW_FAILS)
_RINGS = 3
"""How many steps downstream of a target a member is still counted as near it."""
_CODE_OF_NO = 1
"""What `Chunk.codes` gives for a check that fails."""
SMALLEST_GAP = 1e-7
"""Ratios that are nearer than this, as a share, count as the same."""

# Work is counted in about microseconds, from what was evaluated and never from a clock, so that a
# search repeats exactly. These weights were fitted to the shipped packs.
_WORK_A_RULE = 170
_WORK_A_RULE_AND_ROW = 0.02
_WORK_A_SEARCH = 9000
_WORK_A_SEARCH_AND_ROW = 5
_SLOW_TO_PLAIN_SEARCH = 8
_WORK_AN_ERROR = 18
_WORK_A_LIST = 90
_WORK_A_MEMBER = 10
_WORK_A_MEMBER_AND_CELL = 0.02


@frozen
class Trials:
    """Members that have been checked both ways. Every field has a row for each member."""

    members: Array
    old: Array
    new: Array
    """The verdicts, as PASS, FAIL or ERROR."""
    old_level: Array
    new_level: Array
    """The logarithm of the greatest ratio of any check. It passes 0 as the member fails."""
    lean: Array
    """The greatest move in any one check, governing or not. It is positive towards failing."""
    distances: Array
    """How far the member is from each changed rule and cell. It is 0 where it reaches one."""
    blamed: Array
    """For each target, whether it played a part in what differs."""
    path: Array
    """A hash of the cases that the member took, by which members of one kind are told."""
    oddness: Array
    is_slow: Array
    """The member needs a solve within a solve or a choice."""

    def __len__(self) -> int:
        return len(self.members)

    def __getitem__(self, rows: Array | slice) -> "Trials":
        return Trials(*(getattr(self, each.name)[rows] for each in fields(self)))

    def __add__(self, other: "Trials") -> "Trials":
        pairs = ((getattr(self, each.name), getattr(other, each.name)) for each in fields(self))
        return Trials(*map(np.concatenate, pairs))

    @property
    def usable(self) -> Array:
        is_usable: Array = (self.old != ERROR) & (self.new != ERROR)
        return is_usable

    @property
    def gap(self) -> Array:
        """How far the governing ratio moves, as a logarithm; 0 where either side has none."""
        moves: Array = np.nan_to_num(self.new_level - self.old_level)
        return moves

    def show(self, change: str) -> Array:
        """Marks the members whose outcome changes in the named way."""
        marks: dict[str, Array] = {
            NOW_PASSES: (self.old == FAIL) & (self.new == PASS),
            NOW_FAILS: (self.old == PASS) & (self.new == FAIL),
            NOW_REFUSED: (self.old != ERROR) & (self.new == ERROR),
            NOW_ACCEPTED: (self.old == ERROR) & (self.new != ERROR),
        }
        return marks[change]


def _users_by_distance(books: Sequence[RuleBook], name: str) -> list[list[str]]:
    """Lists the rules that use a name, then those that use them, and so on."""
    rings, seen = [[name]], {name}
    while rings[-1]:
        last = set(rings[-1])
        users = (user for book in books for user, used in book.uses.items() if last & set(used))
        rings.append([user for user in dict.fromkeys(users) if user not in seen])
        seen.update(rings[-1])
    return rings[1:-1]


def _verdict_codes(chunk: Chunk) -> Array:
    verdicts = chunk.verdicts()
    return np.select([verdicts == "pass", verdicts == "fail"], [PASS, FAIL], ERROR).astype(np.int8)


def _log_ratios(probed: ProbedBook, chunk: Chunk) -> dict[str, Array]:
    return {
        check: np.log(np.maximum(chunk.values(name), 1e-300))
        for check, name in probed.ratio_names.items()
    }


def _level(ratios: dict[str, Array], verdicts: Array) -> Array:
    level = np.fmax.reduce([np.full(len(verdicts), np.nan), *ratios.values()])
    # A member that fails a check with no ratio has no level that means anything.
    return np.where((verdicts == FAIL) & (level < 0), np.nan, level)


class Judge:
    """Checks members under two rule books, and keeps count of what it has checked."""

    def __init__(self, space: MemberSpace, targets: Sequence[Target]) -> None:
        self.space, self.targets = space, targets
        self._books = books = (space.old, space.new)
        tables = {target.name: target.table for target in targets if target.table}
        self._probed = [ProbedBook(book, tables) for book in books]
        self._names = list(dict.fromkeys(target.name for target in targets))
        self.users = {name: _users_by_distance(books, name) for name in self._names}
        self.rests_on = np.array(
            [np.isin(space.names, [t.name, *chain(*self.users[t.name])]) for t in targets]
        )
        """For each target, the inputs whose defaults rest on it. To give one hides the target."""
        ends = np.cumsum([len(target.cells) or 1 for target in targets]).tolist()
        self.columns = list(map(slice, [0, *ends], ends))
        """For each target, its columns of `Trials.distances`: one a cell, or one for a rule."""
        self.reached = np.zeros(ends[-1], bool)
        """For each of those columns, whether any member has reached it."""
        self.reached_quickly = self.reached.copy()
        """For each of those columns, whether a member that is not slow has reached it."""
        self.work = 0.0
        self._seen: dict[bool, list[Array]] = {True: [], False: []}

    def count(self, usable: bool) -> int:
        """Counts the different members that both books gave a verdict, or that one did not."""
        return len(np.unique(np.concatenate([np.zeros(0, np.uint64), *self._seen[usable]])))

    def check(self, members: Array, with_slow: bool) -> tuple[Trials, Array]:
        """Gives the trials of some members, and marks the inputs at fault in those with errors.

        Unless `with_slow` is set, the slow members are given up on, as if they had errors.
        """
        chunks = self._evaluate(0, members, with_slow), self._evaluate(1, members, with_slow)
        is_slow = np.zeros(len(members), bool)
        for probed, chunk in zip(self._probed, chunks, strict=True):
            for name, index in probed.slow_cases:
                is_slow |= chunk.met(name, index)
        old, new = map(_verdict_codes, chunks)
        distances = self._distances(chunks, members)
        is_given_up = is_slow & (not with_slow)
        has_a_verdict = ((old != ERROR) | (new != ERROR)) & ~is_given_up
        self.reached |= (distances[has_a_verdict] == 0).any(axis=0)
        self.reached_quickly |= (distances[has_a_verdict & ~is_slow] == 0).any(axis=0)
        named, lacking = np.any([self._inputs_at_fault(chunk) for chunk in chunks], axis=0)
        # A member that lacks an input under one set of rules is unfinished, and is no finding,
        # unless the change has taken away that input's default.
        is_unusable = is_given_up | (lacking & ~self.rests_on.any(axis=0)).any(axis=1)
        old[is_unusable] = new[is_unusable] = ERROR
        old_ratios, new_ratios = map(_log_ratios, self._probed, chunks)
        lean = self._lean(chunks, old_ratios, new_ratios)
        trials = Trials(
            members,
            old,
            new,
            _level(old_ratios, old),
            _level(new_ratios, new),
            lean,
            distances,
            self._blamed(chunks, distances, (old != new) | (lean != 0)),
            self._path(chunks[1]),
            self.space.oddness(members),
            is_slow,
        )
        self._record(trials, ~is_given_up)
        return trials, named | lacking

    def _inputs_at_fault(self, chunk: Chunk) -> tuple[Array, Array]:
        """Marks the inputs that an error names; and where it names none, those that are missing."""
        position = {name: at for at, name in enumerate(self.space.names)}
        named, lacking = np.zeros((2, chunk.size, len(position)), bool)
        is_unexplained = np.zeros(chunk.size, bool)
        for row, error in chunk.errors.items():
            names = [name for name in error.faults[0].inputs if name in position]
            is_unexplained[row] = not names
            for name in names:
                named[row, position[name]] = True
        for name, at in position.items():
            if name not in chunk.run.book.rules:  # a list's cell, which any error names
                continue
            # An input is met only if it is not given, and takes a case only if it has a default.
            lacking[:, at] = is_unexplained & chunk.met(name)
            for index in range(len(chunk.run.book.rules[name].cases)):
                lacking[:, at] &= ~chunk.met(name, index)
        return named, lacking

    def _evaluate(self, side: int, members: Array, with_slow: bool) -> Chunk:
        probed, book = self._probed[side], self._books[side]
        columns = self.space.columns_for(book, members)
        rules = probed.book if with_slow else probed.quick_book
        chunk = evaluate_chunk(rules, columns, len(members), probed.goals, tracing=True)
        runs = len(book.for_each.rows) if book.for_each else 1
        self.work += len(book.rules) * (_WORK_A_RULE + _WORK_A_RULE_AND_ROW * runs * len(members))
        self.work += _WORK_A_LIST * len(members) * sum(bool(r.each) for r in book.inputs.values())
        self.work += _WORK_AN_ERROR * runs * len(chunk.errors)
        for rule in book.rules.values():
            for index, case in enumerate(rule.cases):
                if isinstance(case.then, Formula):
                    continue
                is_slow = (rule.name, index) in probed.slow_cases
                searched = np.count_nonzero(chunk.met(rule.name, index))
                if searched and (with_slow or not is_slow):
                    work = _WORK_A_SEARCH + _WORK_A_SEARCH_AND_ROW * runs * searched
                    self.work += work * (_SLOW_TO_PLAIN_SEARCH if is_slow else 1)
        return chunk

    def _record(self, trials: Trials, was_checked: Array) -> None:
        self.work += len(trials) * (_WORK_A_MEMBER + _WORK_A_MEMBER_AND_CELL * len(self.reached))
        hashes = hashed(np.nan_to_num(trials.members, nan=-np.pi).view(np.uint64).T, len(trials))
        for usable, seen in self._seen.items():
            seen.append(hashes[was_checked & (trials.usable == usable)])

    def _lean(
        self, chunks: tuple[Chunk, Chunk], old: dict[str, Array], new: dict[str, Array]
    ) -> Array:
        before, after = chunks
        lean = np.zeros(before.size)
        for check in (check for check in new if check in old):
            move = np.nan_to_num(new[check] - old[check])
            lean = np.where(np.abs(move) > np.maximum(np.abs(lean), SMALLEST_GAP), move, lean)
        # A check with no ratio, or one that only one book has, can only be seen to turn.
        turned = np.zeros(before.size)
        for sign, chunk in ((-1, before), (1, after)):
            for check in chunk.goals.checks:
                turned += sign * (chunk.codes(check) == _CODE_OF_NO)
        return np.where(turned != 0, np.sign(turned) * np.maximum(np.abs(lean), 0.01), lean)

    def _distances(self, chunks: tuple[Chunk, Chunk], members: Array) -> Array:
        """Gives the columns of `Trials.distances`. A name's cells come before the name itself."""
        before, after = chunks
        columns = []
        for name in self._names:
            own = [target for target in self.targets if target.name == name]
            met = before.met(name) | after.met(name)
            # A member that does not come to the name is nearer if it comes to one that may use it.
            far = np.full(len(members), 2 * NOT_READ, np.uint8)
            for steps, ring in reversed(list(enumerate(self.users[name][:_RINGS]))):
                far[np.any([after.met(user) for user in ring], axis=0)] = NOT_READ + steps
            if cells := [cell for target in own for cell in target.cells]:
                old, new = (
                    probed.distances(chunk, name, np.array(cells))
                    for probed, chunk in zip(self._probed, chunks, strict=True)
                )
                columns.append(np.where(met[:, None], np.minimum(old, new), far[:, None]))
            if not own[-1].cells:
                far[met] = 1
                far[self._reaches_rule(name, chunks, members, met)] = 0
                columns.append(far[:, None])
        return np.hstack(columns)

    def _reaches_rule(
        self, name: str, chunks: tuple[Chunk, Chunk], members: Array, met: Array
    ) -> Array:
        """Marks the members that come to the part of a rule that changed."""
        old, new = (book.definitions().get(name) for book in self._books)
        if old is None and new is None:  # pack.yaml, which bears on every member
            return np.ones(len(members), bool)
        if old is None or new is None:
            return met
        was, now = meaning_of(old), meaning_of(new)
        changed = {key for key in was | now if was.get(key) != now.get(key)}
        if changed <= {"cases", "applies_when"}:
            return met_the_change(name, chunks)
        if name in self.space.inputs:  # its range or its words, which bear on those that give it
            own = [at for at, each in enumerate(self.space.inputs) if each == name]
            return met | np.asarray(~np.isnan(members[:, own]).all(axis=1))
        return met

    def _blamed(self, chunks: tuple[Chunk, Chunk], distances: Array, moved: Array) -> Array:
        before, after = chunks
        old, new = self._books
        for name in new.results:
            if name in old.results and old.rules[name].unit == new.rules[name].unit:
                moved = moved | differs(before.values(name), after.values(name))
        reached = np.column_stack([(distances[:, own] == 0).any(axis=1) for own in self.columns])
        reached &= moved[:, None]
        if len(self._names) == 1:
            return reached
        self.work += _WORK_A_MEMBER * len(moved)
        causes = blame(before, after, self._names, checks_only=True)
        blamed = reached & np.column_stack([causes[target.name] for target in self.targets])
        # Where no check turned there is nothing to trace back, so all that was reached may count.
        return np.where(blamed.any(axis=1, keepdims=True), blamed, reached)

    def _path(self, chunk: Chunk) -> Array:
        taken = (
            chunk.met(rule.name, index)
            for rule in self.space.new.rules.values()
            if rule.has_branches or rule.applies_when
            for index in range(len(rule.cases))
        )
        return hashed(taken, chunk.size)


def hashed(columns: Iterable[Array], size: int) -> Array:
    """Hashes each row across some columns of whole numbers, the same way in every run."""
    hashes = np.zeros(size, np.uint64)
    for column in columns:
        hashes = (hashes ^ column ^ (hashes >> np.uint64(31))) * np.uint64(0x9E3779B97F4A7C15)
        hashes += np.uint64(1)
    return hashes
