inputs:
  load: {unit: kN}
  span: {unit: m}
rules:
  moment: {unit: kNm, formula: load * span / 4}
  doubled: {unit: kNm, formula: 2 * moment}
checks:
  span_check: {require: span <= 10 m, stops: moment, ranked: no}
  moment_check: {require: moment <= 50 kNm}
  load_check: {applies_when: span > 2 m, require: 100 kN >= load}
notes:
  short: {when: span < 1 m, text: "{span} is short."}
refusals:
  uplift: {when: load < 0, about: load, text: "load is {load}, which lifts. Reverse it."}
examples:
  - {given: {load: 10, span: 8}, expect: {verdict: pass, governing: moment_check, doubled: 40.00}}
  - {given: {load: 60, span: 3}, expect: {verdict: pass, governing: moment_check, short: no}}
  - {given: {load: 90, span: 2.1}, expect: {verdict: pass, governing: moment_check}}
  - {given: {load: 30, span: 8}, expect: {verdict: fail, moment_check: fail, load_check: pass}}
  - {given: {load: 1, span: 11}, expect: {verdict: fail, governing: span_check, doubled: null}}
  - {given: {load: 200, span: 0.5}, expect: {verdict: pass, load_check: null, short: yes}}
  - {given: {load: -3, span: 1}, expect: {verdict: pass}, refused: "load is -3 kN, which lifts"}
