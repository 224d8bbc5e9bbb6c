title: A stem is a reinforced cantilever
source: Conventions of this pack
status: sourced

# The warning on the deflection of cantilevers reads these.
rules:
  reinforced: {title: Reinforced masonry, one_of: [yes, no], inline: yes, formula: yes}
  cantilever: {title: The member is a cantilever, one_of: [yes, no], inline: yes, formula: yes}
  steel_ratio: {title: Tension steel over b d, symbol: ρ, unit: "%", formula: As / (b * d)}

examples:
  - {name: a stem with half a percent, given: {d: 100, As: 500}, expect: {steel_ratio: 0.5000, cantilever_deflection: no}}
  - {name: a heavily reinforced stem, given: {d: 100, As: 501}, expect: {cantilever_deflection: yes}}
