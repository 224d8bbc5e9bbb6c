# An amendment to the {{ book.name }} pack. The pack itself is never changed.
# See what it does with `perpend diff --amend` and this file's name.
amendment: Office values
reason: Say why, and on whose authority

# Replace fields by name. Remove the # before those that you need, and change them.
replace:
{% for rule, value in values %}
  # {{ rule.name }}:   # {{ rule.title }}
  #   {{ value }}
{% endfor %}
{% for name, table in book.tables.items() %}
  # {{ name }}:   # {{ table.title }}
  #   file: {{ name }}.csv
{% endfor %}
  # A rule takes a new `formula:` or `cases:`. `perpend rules NAME` shows the present one.

# Once someone has compared a clause with the printed standard:
# checked:
#   NAME OR CLAUSE: Their name

# An amendment may also add inputs, parameters, rules, tables, checks, notes and examples.
# They go to the pack's first calculation, unless it says `calculations: all` or names others.
