title: Support, where the floors are not described
source: Conventions of this pack
status: sourced

rules:
  support_that_counts: {title: Support that counts, one_of: [enhanced, simple, none], inline: yes, formula: support}

examples:
  - {name: support as entered, given: {support: enhanced}, expect: {support_that_counts: enhanced}}
