clause: BS 5628, member and loads
title: A member that is assumed to be reinforced
source: Conventions of this pack
status: sourced

notes:
  reinforced_assumed:
    title: Taken as reinforced, with nothing said of steel
    when: >
      reinforced is not given and reinforced and not (fy is given or As is given or As1 is given or
      As2 is given or d is given or d1 is given or d2 is given or gamma_ms is given)
    try: {reinforced: no}
    warning: yes
    text: >
      The member is assumed to be reinforced, though nothing is given about its steel. Unreinforced
      masonry carries less, so this result does not hold for it.
    hint: Give reinforced as yes or no.

examples:
  - name: nothing said of steel
    given: {member: wall, t: 140}
    expect: {reinforced_assumed: yes}
