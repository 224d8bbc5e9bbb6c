"""The keys that each part of a pack file may hold. grammar/rules.schema.json says the same."""

from perpend.packs.model import Kind

SECTIONS: dict[str, Kind] = {
    "inputs": "input",
    "parameters": "parameter",
    "rules": "rule",
    "tables": "table",
    "checks": "check",
    "notes": "note",
    "refusals": "refusal",
    "doubts": "doubt",
}
"""The sections of a clause file, and the kind of definition that each holds."""

PROVENANCE = ("clause", "source", "status", "checked_by", "checked_digest", "quote")
"""The keys that say where a definition comes from."""

WORDING = ("title", "symbol", "decimals", "help", "expected", "row_title", "column_title",
           "labels", "label", "hint", "column_symbols", "layer_title", "may_be_unused",
           "in_other_codes", "ask_first", "rounds", "gives_way", "remedy", "as_given",
           "caption", "not_read", "formerly")  # fmt: skip
"""An amendment that changes only these keys, or those of `PROVENANCE`, alters no meaning."""

BODIES = ("formula", "cases", "solve", "choose")
"""The ways in which a rule gets its value. It has exactly one."""

_HEADING = ("title", *PROVENANCE)
_VALUE = (*_HEADING, "symbol", "unit", "decimals", "labels")
_SHAPE = ("for_each", "when", "label", "style")
_CALCULATION = ("title", "results", "summary", "notice", "not_checked", "starter", "strip",
                "highlights", "checked_as", "design", "for_each", "cited_as", "titles",
                "same_in_every_case", "samples", "must_use", "carries", "only_when",
                "takes_under")  # fmt: skip

KEYS: dict[str, tuple[str, ...]] = {
    "pack": ("format", "name", "version", "uses", *_CALCULATION, "calculations"),
    "calculation": ("uses", *_CALCULATION),
    "part": ("from", "only", "without"),
    "for_each": ("from", "name"),
    "citation": PROVENANCE,
    "mark": ("by", "digest"),
    "phrase": ("text", "when", "for_one_load_case"),
    "strip": ("when", "per", "units", "names", "length"),
    "clause": (*_HEADING, *SECTIONS, "figures", "examples"),
    "amendment": ("format", "amendment", "reason", "cite", "basis", *_HEADING, "replace", "checked",
                  "results", "withdraw_examples", "calculations", *SECTIONS, "figures", "examples",
                  "in_force"),

    # Definitions and their parts
    "input": (*_VALUE, "one_of", "also_written", "min", "max", "whole", "help", "expected",
              "default", "if_not_given", "may_be_unused", "in_other_codes", "ask_first",
              "either_sign", "rounds", "gives_way", "each", "formerly"),
    "field": (*_VALUE, "one_of", "also_written", "min", "max", "whole", "help", "default",
              "either_sign"),
    "if_not_given": ("applies_when", "in_units", *BODIES),
    "parameter": (*_VALUE, "one_of", "value", "formerly"),
    "rule": (*_VALUE, "one_of", "takes", "applies_when", "inline", "in_units", *BODIES, "rounds",
             "gives_way", "formerly"),
    "case": ("when", "then", "otherwise", "title", "status", "inline", "assumed", "says", "clause"),
    "outcome": ("solve", "choose"),
    "solve": ("for", "such_that", "from", "to", "steps_at", "if_none"),
    "choose": ("first", "from", "such_that", "if_none"),
    "table": (*_VALUE, "rows", "columns", "row_title", "row_unit", "column_title", "column_unit",
              "between", "below", "above", "column_symbols", "layers", "layer_title",
              "layer_unit", "caption", "not_read", "formerly"),
    "check": (*_HEADING, "applies_when", "require", "stops", "advice", "ranked", "label",
              "formerly"),
    "note": (*_HEADING, "when", "text", "warning", "hint", "try"),
    "refusal": (*_HEADING, "when", "text", "about"),
    "doubt": (*_HEADING, "when", "try", "as_given", "text", "remedy", "warning"),
    "example": ("name", "origin", "given", "expect", "refused", "within", "calculation"),

    # Figures and their shapes
    "figure": ("title", "when", "x", "y", "shapes"),
    "figure_axis": ("title", "unit"),
    "rectangle": ("x", "y", "width", "height", *_SHAPE),
    "circles": ("x", "y", "to_x", "count", "diameter", *_SHAPE),
    "dimension": ("x", "y", "to_x", "to_y", *_SHAPE),
    "line": ("x", "y", "to_x", "to_y", *_SHAPE),
    "arrow": ("x", "y", "to_x", "to_y", *_SHAPE),
    "text": ("x", "y", *_SHAPE),
    "point": ("x", "y", *_SHAPE),
    "curve": ("for", "from", "to", "x", "y", *_SHAPE),
    "table_curve": ("at", *_SHAPE),
}  # fmt: skip
"""Every key that each part may hold, in the order in which a fault lists them."""

REQUIRED: dict[str, tuple[str, ...]] = {
    "pack": ("name",),
    "calculation": ("uses",),
    "part": ("from",),
    "for_each": ("from",),
    "mark": ("by",),
    "phrase": ("text",),
    "strip": ("when", "per"),
    "amendment": ("amendment", "reason"),
    "parameter": ("value",),
    "solve": ("for", "such_that", "from", "to"),
    "choose": ("first", "from", "such_that"),
    "check": ("require",),
    "note": ("when", "text"),
    "refusal": ("when", "text"),
    "doubt": ("when", "try", "text"),
    "figure": ("shapes",),
    "figure_axis": ("title",),
    "rectangle": ("x", "y", "width", "height"),
    "circles": ("x", "y", "diameter"),
    "dimension": ("x", "y", "to_x", "to_y"),
    "line": ("x", "y", "to_x", "to_y"),
    "arrow": ("x", "y", "to_x", "to_y"),
    "text": ("x", "y", "label"),
    "point": ("x", "y"),
    "curve": ("for", "from", "to", "x", "y"),
    "table_curve": ("at",),
}
"""The keys that each part must hold."""
