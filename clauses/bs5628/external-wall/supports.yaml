title: Supports of an external wall
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too.
notes:
  stiffened_end_is_free:
    when: end_support is given and not wall_is_cut_by_openings and (free_sides or (free_side and not free_edge))
    warning: yes
    text: >
      Under vertical load the wall is taken as stiffened at an end that is free under wind. Its slenderness may be
      too low.
    hint: Set free_edge to yes if one side is free, and leave out end_support if both are.

refusals:
  external_wall_with_a_free_top:
    when: top is free
    about: top
    text: top is free, but an external wall must be held at its top and bottom. Check a parapet with panel.
  external_wall_with_no_support:
    when: support applies and support is none
    about: support
    text: support is none, but an external wall must be held at its top and bottom. Tie it to the floor or roof.

doubts:
  one_stiffened_end_is_free:
    title: A stiffened end that is free under wind
    when: end_support is given and not wall_is_cut_by_openings and free_side and not free_sides and not free_edge
    try: {free_edge: yes}
    text: end_support counts both ends as held, but one side is free.
    remedy: Set free_edge to yes, or give that side its support.
  both_stiffened_ends_are_free:
    title: Stiffened ends that are free under wind
    when: end_support is given and not wall_is_cut_by_openings and free_sides
    try: {end_support: null}
    text: end_support counts an end as held, but both sides are free.
    remedy: Leave out end_support, or give the sides their supports.

examples:
  - {name: an external wall with a free top, given: {top: free}, refused: must be held}
  - {name: an external wall with no support, given: {hef: 3, support: none}, refused: must be held}
  - name: a free side that is said to stiffen the wall
    given: {left: free, right: simple, end_support: simple}
    expect: {stiffened_end_is_free: yes}
  - name: a wall that stands only if its free end is held
    given:
      {t: 100, h: 2.7, length: 2, top: simple, bottom: simple, left: free, right: simple, end_support: simple,
       support: simple, Wk: 0.3, fkx_par: 0.25, fkx_perp: 0.6, density: 20, fk: 5, Gk: 45, Qk: 10}
    refused: one side is free
  - name: a wall that stands only if both its free ends are held
    given:
      {t: 100, h: 2.7, length: 2, top: simple, bottom: simple, left: free, right: free, end_support: simple,
       support: simple, Wk: 0.1, fkx_par: 0.25, fkx_perp: 0.6, density: 20, fk: 5, Gk: 45, Qk: 10}
    refused: both sides are free
