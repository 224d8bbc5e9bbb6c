clause: Section 1
title: Resistance to bending, by strain compatibility
source: A rectangular stress block, with illustrative factors
status: interpretation

inputs:
  b: {title: Breadth, unit: mm, min: 100 mm}
  h: {title: Depth, unit: mm, min: 100 mm}
  fcd: {title: Design strength of the concrete, symbol: f_cd, unit: N/mm2, min: 5 MPa}
  fyd: {title: Design strength of the steel, symbol: f_yd, unit: N/mm2, default: 435}
  M: {title: Design moment, symbol: M_Ed, unit: kNm, min: 0 kNm}
  layers:
    title: Layers of bars
    each:
      n: {title: Number of bars, whole: yes, min: 1}
      size: {title: Diameter, symbol: φ, unit: mm, min: 6 mm, max: 50 mm}
      d: {title: Depth from the top, unit: mm, min: 0 mm}

parameters:
  Es: {title: Modulus of the steel, symbol: E_s, value: 200000 N/mm2}
  strain: {title: Ultimate strain of the concrete, symbol: ε_cu, value: 0.0035}

rules:
  area:
    takes: {n: number, size: mm}
    symbol: A_s
    unit: mm2
    inline: yes
    formula: n * pi * size^2 / 4
  steel_area:
    title: Area of steel
    symbol: A_s,tot
    unit: mm2
    formula: sum(area(layer.n, layer.size) for layer in layers)
  stress:
    title: Stress in a layer, with tension positive
    symbol: σ_s
    takes: {d: mm, x: mm}
    unit: N/mm2
    formula: max(-fyd, min(fyd, Es * strain * (d - x) / x))
  x:
    title: Depth of the neutral axis
    unit: mm
    solve:
      for: x
      such_that: 0.8 * x * b * fcd = sum(area(layer.n, layer.size) * stress(layer.d, x) for layer in layers)
      from: 1 mm
      to: h
  resistance:
    title: Moment of resistance
    symbol: M_Rd
    unit: kNm
    formula: sum(area(layer.n, layer.size) * stress(layer.d, x) * (layer.d - 0.4 * x) for layer in layers)

checks:
  bending: {title: The moment is within the resistance, label: Bending, require: M <= resistance}
  least_steel:
    title: There is enough steel in tension
    require: sum(area(layer.n, layer.size) for layer in layers if layer.d > x) >= 0.0013 * b * h
  cover:
    title: Each layer has its cover
    require: all(h - layer.d - layer.size / 2 >= 25 mm for layer in layers)

refusals:
  no_bars: {when: count(layers) = 0, about: layers, text: There are no bars. Give a layer at least.}

figures:
  section:
    title: Section
    shapes:
      - rectangle: {x: 0 mm, y: 0 mm, width: b, height: h}
      - rectangle: {x: 0 mm, y: 0 mm, width: b, height: 0.8 * x, style: shaded, label: Stress block}
      - circles:
          for_each: layer in layers
          x: 45 mm
          to_x: b - 45 mm
          y: layer.d
          count: layer.n
          diameter: layer.size
          label: "Layer {layer}: {layer.n} of {layer.size}"
