clause: BS 5628-1:2005 18
title: Design loads
source: Textbook methods for BS 5628-1 that agree with one another, known at second hand
status: sourced

# An external wall shares the clauses on floors, and has its own definitions in place of these.
inputs:
  reinforced: {title: Reinforced masonry, one_of: [yes, no]}

rules:
  load_on_the_masonry: {title: A load on the masonry, takes: {load: kN}, unit: kN, inline: yes, formula: load}

examples:
  - {name: masonry said to be unreinforced, given: {reinforced: no}, expect: {reinforced: no}}
