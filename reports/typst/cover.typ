#let count(verdict) = job.sheets.filter(each => each.verdict == verdict).len()
#let colour = (pass: pass, fail: fail).at(sheet.verdict, default: soft)
#v(12mm)
#par(text(size: 22pt, weight: "bold", words(sheet.id)))
#par(text(size: 12pt, words(("Structural calculations", sheet.block.project).filter(part => part != "").join(" for "))))
#block(width: 100%, above: 6mm, below: 3mm, inset: 8pt, fill: colour.lighten(92%), stroke: colour + 1pt, text(size: 11pt)[
  #if sheet.block.revision != "" [Revision #words(sheet.block.revision). ]#count("pass") pass, #count("fail") fail#if count("") > 0 [, #count("") with no verdict]#if job.unusable != () [, and #job.unusable.len() could not be checked].
  #if job.since != "" [\ #text(size: 9.5pt, words(job.since))]
])
#if job.note != "" { aside(rule)[*Note.* #words(job.note)] }
#for (_, reason) in sheet.annexes { aside(rule)[*Basis.* #words(reason)] }
#for (title, reason) in sheet.departures { aside(warn)[*Amended by #words(title).* #words(reason)] }
#for notice in job.notices { aside(if notice.starts-with("Not read") { warn } else { rule }, words(notice)) }
#v(1mm)
#par(words((sheet.notice + " " + sheet.reliance).trim()))
#if job.is_brief [This is a brief issue. Each member's working is in its attached record.]
#show heading: it => { v(3mm, weak: false); it }
{% include "typst/revisions.typ" %}

#heading(outlined: false)[Contents]
#context {
  let entry(title, place) = (link(place, title), link(place, align(right, str(place.page()))))
  let after = align(right, str(locate(<end-of-the-front>).page() + 1))
  ruled((1fr, auto), (
    ..query(heading.where(level: 1, outlined: true).before(<end-of-the-front>)).map(each => entry(each.body, each.location())).flatten(),
    if job.summary_follows [Summary, and then the calculation sheets] else [Calculation sheets], after,
  ))
}

#set text(size: 9pt)
#pagebreak()
#if not job.summary_follows [
= Summary
#let target(number, _) = label("member-" + str(number))
#let page-cell(target) = link(target, context align(right, str(locate(target).page())))
{% include "typst/members.typ" %}

]
{% include "typst/sections.typ" %}

{% include "typst/values.typ" %}

#if job.diagrams != () [
= Which member loads which
#block(sticky: true)[An arrow runs from a member to each that takes a value from it.
#if not job.all_links_are_drawn [The job has more links than are drawn here. Each sheet lists its own.]]
#for svg in job.diagrams { block(above: 8pt, image(bytes(svg), format: "svg", width: 100%, alt: "Which member loads which")) }
]
#pagebreak(weak: true)
{% include "typst/basis.typ" %}

#metadata(none) <end-of-the-front>
