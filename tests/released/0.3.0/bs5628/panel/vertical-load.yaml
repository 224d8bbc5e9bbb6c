title: Vertical load on a panel
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too.
notes:
  vertical_load_not_checked:
    when: Gk is given and Gk > 0
    warning: yes
    text: >
      The vertical load of {Gk} is not checked, and may be more than the wall can carry. Check it with the
      wind in the calculation external-wall, or alone in floor-loads.

examples:
  - {name: a panel with a load on top, given: {Gk: 12}, expect: {vertical_load_not_checked: yes}}
  - {name: a panel with no load on top, given: {Gk: 0}, expect: {vertical_load_not_checked: no}}
