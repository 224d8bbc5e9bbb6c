title: Loads from the floors alone
source: Conventions of this pack
status: sourced

# The external wall shares the clauses on floors, and has its own rules in place of these.
rules:
  My: {title: Design moment across b, symbol: M_y, unit: kNm, inline: yes, formula: 0 kNm, gives_way: yes}
  imposed_load_that_acts: {title: An imposed load, takes: {load: kN}, unit: kN, inline: yes, formula: load}
  load_on_the_masonry: {title: A load on the masonry, takes: {load: kN}, unit: kN, inline: yes, formula: load}
  moment_on_the_masonry: {title: A moment on the masonry, takes: {moment: kNm}, unit: kNm, inline: yes, formula: moment}

examples:
  - {name: no moment across b, given: {}, expect: {My: 0}}
