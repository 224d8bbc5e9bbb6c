title: Eccentricity of a panel's vertical load
source: This pack's own method
status: interpretation

rules:
  e_mk:
    title: Eccentricity, with no moment and no creep
    symbol: e_mk
    unit: mm
    formula: eccentricity_with_no_moment(e_init)
