title: Loads that bend the member across t alone
source: Conventions of this pack
status: sourced

rules:
  My: {title: Design moment across b, symbol: M_y, unit: kNm, inline: yes, formula: 0 kNm}

examples:
  - {name: no moment across b, given: {}, expect: {My: 0}}
