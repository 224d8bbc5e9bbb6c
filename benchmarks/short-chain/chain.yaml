title: From slenderness to the requirement
source: Cut down from the bs5628 pack
status: unverified

inputs:
  b: {unit: mm, min: 40, max: 10000}
  t: {unit: mm, min: 40, max: 10000}
  hef: {unit: m, min: 0.05, max: 60}
  N: {unit: kN, min: 1, max: 100000}
  M: {unit: kNm, min: 0, max: 50000}
  fk: {unit: N/mm2, min: 0.5, max: 100}

parameters:
  gamma_mm: {value: 2.3}

rules:
  slenderness: {formula: hef / t}
  classification:
    one_of: [short, slender]
    cases:
      - {when: slenderness <= 12, then: short}
      - otherwise: slender
  within_limit: {formula: slenderness <= 27}
  Ma:
    unit: kNm
    cases:
      - {when: classification is slender, then: N * hef^2 / (2000 * t)}
      - otherwise: 0 kNm
  ex: {unit: mm, formula: (M + Ma) / N}
  Nd: {unit: kN, applies_when: ex <= 0.5 * t, formula: fk * b * (t - 2 * ex) / gamma_mm}
  alpha: {formula: alpha_table(N / (fk * b * t))}
  requirement:
    one_of: [minimum, designed]
    cases:
      - {when: Nd applies and N <= Nd, then: minimum}
      - otherwise: designed

tables:
  alpha_table:
    rows: {0: 1.00, 0.1: 0.88, 0.2: 0.77, 0.3: 0.65, 0.4: 0.53, 0.5: 0.42, 0.6: 0.30}
    between: interpolate
    above: hold

examples:
  - name: slender column
    origin: published, Hendry, Sinha and Davies 10.5.5 case 2
    given: {b: 460, t: 460, hef: 6, N: 800, M: 50, fk: 13}
    expect: {classification: slender, Ma: 31.3}
