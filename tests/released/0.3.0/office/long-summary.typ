// A stretch of a summary that is too long to be laid out with the cover.
#let job = json(bytes(sys.inputs.job))
#set document(title: "Summary")
{% include "typst/markers.typ" %}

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
#set text(size: 9pt)
#if job.is_first [= Summary]
#let target(_, each) = "perpend:member/" + each.key
#let page-cell(target) = link(target.replace("member", "column"), box(width: 22pt, height: 5.9pt))
{% include "typst/members.typ" %}

  ]
}
#counter(page).update(8642999999)
