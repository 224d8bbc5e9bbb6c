// Everything that a user wrote arrives in `sheet` as data, so none of it is read as markup.
#let sheet = json(bytes(sys.inputs.sheet))

{% include "typst/style.typ" %}
{% include "typst/maths.typ" %}
{% include "typst/title-block.typ" %}

#set document(title: if sheet.id == "" { "Calculation sheet" } else { sheet.id })
#pdf.attach(
  "record.json", bytes(sys.inputs.record),
  relationship: "source", mime-type: "application/json", description: "Perpend audit record",
)

// The title block grows with what is in it, and the top margin grows with the block.
#context {
  let height = measure(block(width: 210mm - 2 * side, title-block)).height
  set page(
    paper: "a4", margin: (x: side, top: height + 15mm, bottom: 13mm),
    header: title-block, header-ascent: 4mm,
  )
  [
{% include "typst/summary.typ" %}
{% include "typst/inputs.typ" %}
{% include "typst/working.typ" %}
{% include "typst/basis.typ" %}
  ]
}
