title: Utilisation
source: Conventions of this pack
status: sourced

# The ec6 pack uses this file too. Limits on the span are checks of their own, and are not counted here.
rules:
  utilisation:
    title: Utilisation
    symbol: U
    decimals: 3
    formula: max(M / Md, V / Vd)

examples:
  - {name: bending has the greater ratio, given: {M: 9, Md: 10, V: 4, Vd: 8}, expect: {utilisation: 0.9000}}
  - {name: shear has the greater ratio, given: {M: 3, Md: 10, V: 4, Vd: 8}, expect: {utilisation: 0.5000}}
