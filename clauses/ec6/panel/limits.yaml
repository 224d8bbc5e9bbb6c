clause: EN 1996-1-1 5.5.5
title: The edges of a panel, and how it spans
source: Published design examples and open implementations of EN 1996-1-1 that agree with one another
status: sourced

notes:
  size_not_checked:
    clause: EN 1996-1-1 Annex F
    when: Wk_max applies
    text: The limits on the panel's size for serviceability are not checked. See Annex F.

refusals:
  too_thick_to_span_both_ways:
    when: (t > 250 mm or (t2 is given and t2 > 250 mm)) and span is both_ways
    about: [t, t2]
    text: >
      t or t2 is over 250 mm, for which the table of coefficients does not hold. Check the panel with
      both sides free, so that it spans one way.

examples:
  - name: a thick leaf that spans both ways
    given: {t: 300, h: 3, length: 4, top: simple, bottom: simple, left: simple, right: simple}
    refused: over 250 mm
  - name: a panel past the end of Annex E
    given: {h: 4.2, length: 2, top: simple, bottom: simple, left: simple, right: simple}
    expect: {span: horizontally, panel_outside_the_table: yes}
