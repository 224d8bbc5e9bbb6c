title: Floors on steel that is not symmetrical
source: This pack's own method
status: interpretation

refusals:
  moment_towards_face_2:
    when: reinforced and steel_is_given_unevenly and M < 0 and size(M) > 0
    about: [As2, d2, d]
    text: >
      The floors bend the member towards face 2, and its steel is not symmetrical. Make it
      symmetrical, or exchange the floors if floor 2 always prevails.

examples:
  - name: floor 2 prevails on uneven steel
    given:
      {member: wall, reinforced: yes, t: 190, d: 120, h: 2.7, hef: 2.7, fk: 10, fy: 500, density: 20, Gk: 40,
       Qk: 10, Gk_floor2: 10, bearing: 90}
    expect: {verdict: fail}
    refused: towards face 2
