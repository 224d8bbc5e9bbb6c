title: An unreinforced wall
source: Conventions of this pack
status: sourced

# Accepted so that one file can serve other calculations too.
inputs:
  member:
    title: Kind of member
    one_of: [column, wall]
    if_not_given: {cases: [{otherwise: wall, inline: yes}]}
  reinforced:
    title: Reinforced masonry
    one_of: [yes, no]
    if_not_given: {cases: [{otherwise: no, inline: yes}]}

refusals:
  not_unreinforced:
    when: reinforced
    about: reinforced
    text: reinforced is yes, but this calculation counts no steel. Set it to no, to check the masonry alone.

examples:
  - {name: steel where none is counted, given: {reinforced: yes}, refused: counts no steel}
