# Check it with: perpend check examples/timber-members/beam.yaml
pack: ../timber
calculation: beam
id: B1
span: 4 m
breadth: 100 mm
depth: 350 mm
loads:
  - {P: 10 kN, a: 1.5 m}
  - {P: 4 kN, a: 3 m}
  - {P: 2.5 kN, a: 600 mm}
