#let count(verdict) = job.sheets.filter(each => each.verdict == verdict).len()
#let colour = if sheet.verdict == "pass" { pass } else { fail }
#block(width: 100%, inset: 8pt, fill: colour.lighten(92%), stroke: colour + 1pt)[
  #text(size: 15pt, weight: "bold", words(sheet.id)) \
  #if sheet.block.revision != "" [Revision #words(sheet.block.revision). ]#count("pass") pass, #count("fail") fail#if count("") > 0 [, #count("") with no verdict]#if job.unusable != () [, and #job.unusable.len() could not be checked].
]
#for (_, reason) in sheet.annexes { aside(rule)[*Basis.* #words(reason)] }
#for (title, reason) in sheet.departures { aside(warn)[*Amended by #words(title).* #words(reason)] }
#for notice in job.notices { aside(if notice.starts-with("Not read") { warn } else { rule }, words(notice)) }
#par(words(sheet.notice))
{% include "typst/basis.typ" %}

#set text(size: 9pt)
#if job.values != () or job.diagrams != () or not job.summary_follows { pagebreak(weak: true) }
#if job.values != () [
= Values of the job
#ruled((1fr,), job.values.map(row => words(row.equation)))
]
#if not job.summary_follows [
= Summary
#let target(number, _) = label("member-" + str(number))
#let page-cell(target) = link(target, context align(right, str(locate(target).page())))
{% include "typst/members.typ" %}

]
#if job.diagrams != () [
= Which member loads which
#block(sticky: true)[An arrow runs from a member to each that takes a value from it.
#if not job.all_links_are_drawn [The job has more links than are drawn here. Each sheet lists its own.]]
#for svg in job.diagrams { block(above: 8pt, image(bytes(svg), format: "svg", width: 100%, alt: "Which member loads which")) }
]
