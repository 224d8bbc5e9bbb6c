title: The zones of the walls
source: Drawn from the rules of this pack
status: sourced

figures:
  zones:
    title: Plan, not to scale
    shapes:
      - rectangle: {x: 0 m, y: 0 m, width: 12 m, height: 6 m}
      - arrow: {x: -6 m, y: 3 m, to_x: 0 m, to_y: 3 m, style: shaded}
      - text: {x: -4.2 m, y: 2 m, label: "D: {Wk_front}"}
      - line: {x: 0 m, y: 0 m, to_x: 2.5 m, to_y: 0 m, style: heavy}
      - line: {x: 0 m, y: 6 m, to_x: 2.5 m, to_y: 6 m, style: heavy}
      - arrow: {x: 1.25 m, y: 0 m, to_x: 1.25 m, to_y: -2.5 m, style: shaded}
      - text: {x: 0.5 m, y: -3.3 m, label: "A: {Wk_corner}"}
      - arrow: {x: 8 m, y: 0 m, to_x: 8 m, to_y: -1.7 m, style: shaded}
      - text: {x: 9 m, y: -2.5 m, label: "B: {Wk_side}"}
      - arrow: {x: 1.25 m, y: 6 m, to_x: 1.25 m, to_y: 8.5 m, style: shaded}
      - arrow: {x: 8 m, y: 6 m, to_x: 8 m, to_y: 7.7 m, style: shaded}
      - text: {x: 6 m, y: 3 m, label: "Overall: {Wk_overall}"}
