// The table of a job's summary. Whatever includes it defines `target` and `page-cell`.
{% include "typst/amounts.typ" %}

#let members = job.sheets.enumerate().sorted(key: ((_, each)) => each.verdict != "fail")
#let names = job.sheets.map(each => (each.id, each.block.title)).flatten() + job.unusable.map(array.first)
#let outcomes = if job.unusable != () { 26mm } else if job.sheets.any(each => each.change != "") { 19mm } else { 15mm }
// Widths that are given save Typst a third of its work.
#ruled((calc.clamp(3 + 1.7 * calc.max(..names.map(str.len)), 15, 34) * 1mm, outcomes, 1fr, 1fr, 12mm, 10mm), (
  table.header(..([Member], [Outcome], [Design], [Governing check], [Ratio], [Page]).map(strong)),
  ..job.unusable.map(((id, why)) => (words(id), tag(warn, "NOT CHECKED"), table.cell(colspan: 4, words(why)))).flatten(),
  ..members.map(((number, each)) => (
    {
      link(target(number, each), strong(words(each.id)))
      if each.block.title != "" [\ #words(each.block.title)]
    },
    {
      outcome-tag(upper(each.verdict))
      if each.change != "" { block(above: 6pt, tag(warn, upper(each.change))) }
    },
    amounts(if each.design == "" or each.option == "" { each.design + each.option } else { each.design + " (option “" + each.option + "”)" }),
    {
      amounts(each.governing + each.no_verdict)
      for warning in each.warnings [\ #text(fill: warn)[*Warning.* #words(warning)]]
    },
    each.ratio,
    page-cell(target(number, each)),
  ).map(cell => table.cell(breakable: each.warnings.len() > 6, cell))).flatten(),
))
