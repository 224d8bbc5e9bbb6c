clause: BS 5628-2:2005, shear
title: A reinforced section in shear
source: General knowledge of the code; no copy was at hand
status: unverified

# The ec6 pack uses this file too.
checks:
  shear_check:
    title: The section carries the design shear
    label: Shear
    require: V <= Vd
    advice: Enlarge the section, or in a beam add links.

examples:
  - {name: shear at the resistance, given: {V: 20, Vd: 20}, expect: {shear_check: pass}}
  - {name: shear above the resistance, given: {V: 20.1, Vd: 20}, expect: {shear_check: fail}}
