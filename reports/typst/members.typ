// The table of a job's summary. Whatever includes it defines `target` and `page-cell`.
{% include "typst/amounts.typ" %}

#let members = job.sheets.enumerate().sorted(key: ((_, each)) => each.verdict != "fail")
#let names = job.sheets.map(each => (each.id, each.block.title)).flatten() + job.unusable.map(array.first)
#ruled((if names.any(name => name.len() > 20) { 34mm } else { auto }, auto, 1fr, 1fr, auto, auto), (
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
