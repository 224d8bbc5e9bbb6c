title: Eccentricity of a panel's vertical load
source: This pack's own method
status: interpretation

rules:
  eccentricity_with_no_moment:
    title: Eccentricity, with no moment and no creep
    takes: {e_init: mm}
    unit: mm
    inline: yes
    formula: min(max(e_init, 0.05 * t), t / 2)

examples:
  - {name: the least eccentricity of a panel, given: {t: 200, e_init: 6}, expect: {e_mk: 10.00}}
