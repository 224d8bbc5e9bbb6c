{% include "typst/style.typ" %}

{% include "typst/maths.typ" %}

{% include "typst/title-block.typ" %}

// Measuring costs a second layout, so it is kept for a sheet that has rows enough to overflow.
#let on-one-page-if-brief(body) = {
  let tables = (sheet.notes, sheet.notes, sheet.options, sheet.load_cases, sheet.checks, sheet.links, ..sheet.lists.map(list => list.grid))
  let rows = tables.map(array.len).sum() + (sheet.inputs.len() + sheet.summary.len()) / 2
  if not sheet.is_brief or rows < 28 { return body }
  layout(room => {
    let share = (room.height - 2mm) / measure(block(width: room.width, body)).height
    if share >= 1 or share < 0.7 { body } else {
      scale(share * 100%, origin: top + left, reflow: true, block(width: room.width / share, body))
    }
  })
}

// The title block grows with what is in it, and the top margin grows with the block.
#context {
  let height = measure(block(width: 210mm - 2 * side, title-block)).height
  set page(
    paper: "a4", margin: (x: side, top: height + 12mm, bottom: 10mm),
    header: title-block, header-ascent: 3mm,
  )
  bookmark
  on-one-page-if-brief[
{% include "typst/summary.typ" %}

{% include "typst/inputs.typ" %}

#if not sheet.is_brief [
{% include "typst/working.typ" %}

]
{% include "typst/basis.typ" %}

  ]
}
