clause: UK annex, Figures NA.7 and NA.8
title: Exposure
source: >
  Model-computed readings of a public digitisation of the figures. A second set of readings agrees within about 0.5%,
  but may not be independent
status: unverified

inputs:
  ce:
    title: Exposure factor
    symbol: c_e
    decimals: 3
    min: 1
    max: 5
    help: Read it from Figure NA.7, or leave it out.
    if_not_given:
      cases:
        - when: row_below = row_above
          says: ""
          then: ce_below
        - otherwise: ce_below + (ce_above - ce_below) * ln(z_exposed / row_below) / ln(row_above / row_below)
          says: It is interpolated on the logarithm of the height
  ce_T:
    title: Correction of the exposure for a town
    symbol: c_e,T
    min: 0.5
    max: 1
    help: Read it from Figure NA.8, or leave it out.
    if_not_given:
      cases:
        - when: in_town
          says: It is read from the row at or above the height
          then: town_table(row_above, distance_into_town)
        - otherwise: 1
          says: The site is in the country, or under 0.1 km into a town

rules:
  displacement:
    title: Displacement height that counts
    symbol: h′_dis
    unit: m
    cases:
      - {when: h_dis = 0, then: h_dis, inline: yes}
      - {when: distance_into_town = 0, then: 0 m, says: None counts in the country}
      - {otherwise: "min(h_dis, 0.6 * z)", says: ""}
  z_exposed: {title: Height at which the exposure is read, symbol: z_e, unit: m, formula: "max(z - displacement, 2 m)"}
  row_below: {title: Tabulated height at or below that, symbol: z_1, unit: m, formula: heights_at_or_below(z_exposed)}
  row_above: {title: Tabulated height at or above that, symbol: z_2, unit: m, formula: heights_at_or_above(z_exposed)}
  ce_below: {title: Exposure factor at the lower height, symbol: "c_e,1", formula: "exposure_table(row_below, distance_to_sea)"}
  ce_above: {title: Exposure factor at the upper height, symbol: "c_e,2", formula: "exposure_table(row_above, distance_to_sea)"}

# Only tabulated heights are looked up. A distance takes the column at or below it, which is the safe side.
tables:
  exposure_table:
    title: Exposure factor
    symbol: Figure NA.7
    row_title: height
    row_unit: m
    column_title: distance to the sea
    column_unit: km
    columns: [0.1, 1, 10, 100]
    rows:
      2: [1.93, 1.65, 1.49, 1.40]
      5: [2.43, 2.24, 2.04, 1.90]
      10: [2.81, 2.73, 2.48, 2.32]
      20: [3.20, 3.20, 2.97, 2.77]
      30: [3.43, 3.43, 3.26, 3.03]
    between: lower
    below: hold
    above: hold
  town_table:
    title: Correction for a town
    symbol: Figure NA.8
    row_title: height
    row_unit: m
    column_title: distance into the town
    column_unit: km
    columns: [0.1, 1, 5, 20]
    rows:
      2: [0.88, 0.70, 0.63, 0.59]
      5: [1.00, 0.83, 0.75, 0.70]
      10: [1.00, 0.92, 0.83, 0.77]
      20: [1.00, 1.00, 0.90, 0.84]
      30: [1.00, 1.00, 0.94, 0.87]
    between: lower
    above: hold
  heights_at_or_below:
    title: Heights of the tables
    symbol: Heights
    unit: m
    row_title: height
    row_unit: m
    rows: {2: 2, 5: 5, 10: 10, 20: 20, 30: 30}
    between: lower
    above: hold
  heights_at_or_above:
    title: Heights of the tables
    symbol: Heights
    unit: m
    row_title: height
    row_unit: m
    rows: {2: 2, 5: 5, 10: 10, 20: 20, 30: 30}
    between: upper

refusals:
  too_tall:
    when: z > 50 m
    about: z
    text: z is {z}, but this calculation stops at 50 m. Work the wind out from the standard.
  taller_than_the_tables:
    when: z > 30 m and (ce is not given or ce_T is not given)
    about: z
    text: z is {z}, but the tables stop at 30 m. Read both ce and ce_T from the annex's charts, and give them.

notes:
  displacement_reduced:
    when: (ce is not given or ce_T is not given) and displacement < h_dis
    warning: yes
    text: >
      The displacement height of {h_dis} counts as {displacement}, since it is nothing in the country, and at most 0.6
      of the building's height in a town.
  exposure_below_the_chart:
    when: ce is given and ce < 0.98 * exposure_table(row_below, 100 km)
    warning: yes
    text: The exposure factor of {ce} is less than the chart gives at this height, however far inland. Read it again.
  town_factor_below_the_chart:
    when: ce_T is given and ce_T < 0.98 * town_table(row_below, 20 km)
    warning: yes
    text: The correction of {ce_T} is less than the chart gives at this height, however far into a town. Read it again.
  town_factor_in_the_country:
    when: ce_T is given and ce_T < 1 and not in_town
    warning: yes
    text: The correction of {ce_T} is for a town, but the site is not in one. The pressures may be too low.

examples:
  - name: between two heights
    origin: model-computed by the reference calculation
    given: {z: 8, distance_to_sea: 40, distance_into_town: 2}
    expect: {ce: 2.3384, ce_T: 0.92000}
  - name: at a tabulated height by the sea
    origin: model-computed by the reference calculation
    given: {z: 10, distance_to_sea: 0, distance_into_town: 0.1}
    expect: {ce: 2.8100, ce_T: 1.0000}
  - name: a low building at the edge of a town
    origin: model-computed by the reference calculation
    given: {z: 1.5, distance_to_sea: 1, distance_into_town: 0.1}
    expect: {ce: 1.6500, ce_T: 0.88000}
  - name: just short of a town
    origin: model-computed by the reference calculation
    given: {z: 2, distance_to_sea: 10, distance_into_town: 0.09}
    expect: {ce: 1.4900, ce_T: 1.0000}
  - name: sheltered by its neighbours
    origin: model-computed by the reference calculation
    given: {z: 12, distance_to_sea: 150, distance_into_town: 6, h_dis: 4}
    expect: {ce: 2.1848, ce_T: 0.83000, displacement_reduced: no}
  - name: more shelter than may count
    origin: model-computed by the reference calculation
    given: {z: 10, distance_to_sea: 40, distance_into_town: 25, h_dis: 8}
    expect: {ce: 1.9061, ce_T: 0.70000, displacement_reduced: yes}
  - name: shelter in the country
    origin: model-computed by the reference calculation
    given: {z: 25, distance_to_sea: 40, distance_into_town: 0, h_dis: 0.5}
    expect: {ce: 3.1296, ce_T: 1.0000, displacement_reduced: yes}
  - name: the top of the tables
    origin: model-computed by the reference calculation
    given: {z: 30, distance_to_sea: 5, distance_into_town: 5}
    expect: {ce: 3.4300, ce_T: 0.94000}
  - name: no shelter
    given: {z: 10, distance_into_town: 0}
    expect: {displacement: 0.000, displacement_reduced: no}
  - name: shelter with one reading given
    given: {z: 10, h_dis: 8, distance_into_town: 3, ce: 2}
    expect: {displacement_reduced: yes}
  - name: shelter with both readings given
    given: {z: 10, h_dis: 8, distance_into_town: 3, ce: 2, ce_T: 0.9}
    expect: {displacement_reduced: no}
  - name: taller than the tables
    given: {z: 31, ce: 3.1}
    refused: the tables stop at 30 m
  - name: too tall
    given: {z: 51, ce: 3.5, ce_T: 1}
    refused: stops at 50 m
  - name: readings at the least of the charts
    origin: model-computed, as 0.98 × 3.03 = 2.969 and 0.98 × 0.87 = 0.853
    given: {z: 50, distance_into_town: 30, ce: 2.98, ce_T: 0.86}
    expect: {exposure_below_the_chart: no, town_factor_below_the_chart: no, town_factor_in_the_country: no}
  - name: readings below the charts
    given: {z: 30, distance_into_town: 0, ce: 2.96, ce_T: 0.85}
    expect: {exposure_below_the_chart: yes, town_factor_below_the_chart: yes, town_factor_in_the_country: yes}
  - name: no correction in the country
    given: {z: 10, distance_into_town: 0, ce_T: 1}
    expect: {town_factor_in_the_country: no}
