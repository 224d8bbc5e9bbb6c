#let count(verdict) = job.sheets.filter(each => each.verdict == verdict).len()
#let colour = if sheet.verdict == "pass" { pass } else { fail }
#block(width: 100%, inset: 8pt, fill: colour.lighten(92%), stroke: colour + 1pt)[
  #text(size: 15pt, weight: "bold", words(sheet.id)) \
  #count("pass") pass, #count("fail") fail#if job.unusable != () [, and #job.unusable.len() could not be checked].
]
#for (title, reason) in sheet.amendments { aside(warn)[*Amended by #words(title).* #words(reason)] }
#for notice in job.notices { aside(if notice.starts-with("Not read") { warn } else { rule }, words(notice)) }
#par(words(sheet.notice))
{% include "typst/basis.typ" %}

#set text(size: 9pt)
#pagebreak(weak: true)
= Summary
#let members = job.sheets.enumerate().sorted(key: ((_, each)) => each.verdict != "fail")
#ruled((auto, auto, 1fr, auto), (
  table.header(..([Member], [Outcome], [Governing check], [Page]).map(strong)),
  ..job.unusable.map(((id, why)) => (words(id), tag(warn, "NOT CHECKED"), words(why), [])).flatten(),
  ..members.map(((number, each)) => {
    let target = label("member-" + str(number))
    let warnings = each.notes.filter(note => note.warning).len()
    (
      link(target, words(each.id)), outcome-tag(upper(each.verdict)),
      [#words(each.governing + each.no_verdict)#if warnings > 0 { text(fill: warn)[. *See its warning#if warnings > 1 [s].*] }],
      link(target, context align(right, str(locate(target).page()))),
    )
  }).flatten(),
))
