// Everything that a user wrote arrives in `job` as data, so none of it is read as markup.
#let job = json(bytes(sys.inputs.job))
#set document(title: job.cover.id)
#for (name, content) in sys.inputs.pairs().sorted(key: pair => pair.first()) {
  if name.ends-with(".json") {
    pdf.attach(
      name, bytes(content),
      relationship: "source", mime-type: "application/json", description: "Perpend audit record",
    )
  }
}

#[
#let sheet = job.cover
{% include "typst/style.typ" %}

{% include "typst/maths.typ" %}

{% include "typst/title-block.typ" %}

#context {
  let height = measure(block(width: 210mm - 2 * side, title-block)).height
  set page(
    paper: "a4", margin: (x: side, top: height + 15mm, bottom: 13mm),
    header: title-block, header-ascent: 4mm,
  )
  [
{% include "typst/cover.typ" %}

  ]
}
]

#set heading(offset: 1)
#for (number, sheet) in job.sheets.enumerate() [
#let bookmark = [#place(hide[#heading(level: 1, sheet.id + ": " + upper(sheet.verdict))#label("member-" + str(number))])]
{% include "typst/pages.typ" %}

]
