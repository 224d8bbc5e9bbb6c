// The table of a job's summary. Whatever includes it defines `target` and `page-cell`.
#let members = job.sheets.enumerate().sorted(key: ((_, each)) => each.verdict != "fail")
#ruled((auto, auto, 1fr, 1fr, auto, auto), (
  table.header(..([Member], [Outcome], [Design], [Governing check], [Ratio], [Page]).map(strong)),
  ..job.unusable.map(((id, why)) => (words(id), tag(warn, "NOT CHECKED"), table.cell(colspan: 4, words(why)))).flatten(),
  ..members.map(((number, each)) => {
    let warnings = each.notes.filter(note => note.warning).len()
    (
      link(target(number, each), words(each.id)), outcome-tag(upper(each.verdict)),
      words(each.design + if each.option != "" { " (option “" + each.option + "”)" }),
      [#words(each.governing + each.no_verdict)#if warnings > 0 { text(fill: warn)[. *See its warning#if warnings > 1 [s].*] }],
      each.ratio,
      page-cell(target(number, each)),
    )
  }).flatten(),
))
