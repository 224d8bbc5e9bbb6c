# Every other YAML file in this folder, or below it, is a clause. Amendments go in amendments/.
{{ name }}
title: A new pack
results: [stress, utilisation]   # The values to derive, in the order of the sheet
not_checked: [connections]       # Printed on every sheet

# To take clauses from another pack:
# uses: [../actions/factors]
