{% include "typst/rows.typ" %}

#let (colour, verdict) = (pass: (pass, "✓ PASS"), fail: (fail, "✗ FAIL")).at(sheet.verdict, default: (soft, "No verdict"))
#block(
  width: 100%, inset: 8pt, fill: colour.lighten(92%),
  stroke: colour + if sheet.verdict == "fail" { 2.5pt } else { 1pt },
  grid(
    columns: (auto, 1fr), gutter: 12pt, align: horizon,
    text(size: 15pt, weight: "bold", fill: colour, verdict),
    {
      if sheet.checked_as != "" { par(strong(words(sheet.checked_as))) }
      for sentence in (sheet.governing, sheet.no_verdict) { if sentence != "" { par[#words(sentence).] } }
      for advice in sheet.advice { par(words(advice)) }
      if sheet.all_not_checked != "" { par(text(size: 8.5pt)[*Not checked:* #words(sheet.all_not_checked).]) }
    },
  ),
)
#set text(size: 9pt)
// The Basis need not say it again. It still does so under an office's summary that does not.
#let sheet = sheet + (not_checked: "")
#for (title, reason) in if sheet.is_in_a_job { () } else { sheet.departures } { aside(warn)[*Amended by #words(title).* #words(reason)] }
#for note in sheet.notes {
  aside(if note.warning { warn } else { rule }, text(size: if note.warning { 9pt } else { 8.5pt })[*#if note.warning [Warning.] else [Note.]* #words(note.text)])
}
#if sheet.options.len() > 1 {  // the verdict says all that a lone row would
  ruled((room-for(("Option tried", ..sheet.options.map(option => option.name)), 60) * 1mm, 1fr, 16mm), (
    table.header(..([Option tried], [Governing check], [Outcome]).map(strong)),
    ..sheet.options.map(option => (
      ..(option.name, option.why).map(cell => text(size: 8.5pt, weight: if option.is_taken { "bold" } else { "regular" }, words(cell))),
      [#outcome-tag(option.outcome)],
    )).flatten(),
  ))
}
#if sheet.load_cases != () {
  // Beside many columns of values, a check and its figures share a cell.
  let is-wide = sheet.case_columns.len() > 3
  let heads = if is-wide { ("Governing check",) } else { ("Governing check", "Demand and limit") }
  let check(case) = if is-wide { (case.check + "\n" + case.figures,) } else { (case.check, case.figures) }
  let cells = sheet.load_cases.map(case => (..case.values, ..check(case)))
  let titles = (..sheet.case_columns.map(column => " " * calc.ceil(column.head_width / 1.5)), ..heads)
  let widths = array.zip(titles, ..cells).map(column => room-for(column.map(cell => cell.split("\n")).flatten(), 50))
  // The names keep 25 mm at the least.
  let share = calc.min(1, 129 / widths.sum())
  ruled((1fr, ..widths.map(width => width * share * 1mm), 10mm, 16mm), (
    table.header(
      strong[Load case], ..sheet.case_columns.map(column => formula(((column.head,),))),
      ..(..heads, [Ratio], [Outcome]).map(strong),
    ),
    ..sheet.load_cases.map(case => (
      ..(case.name + if case.governs { " (governs)" }, ..case.values, ..check(case), case.ratio)
        .map(cell => text(size: 8.5pt, weight: if case.governs { "bold" } else { "regular" }, words(cell))),
      [#outcome-tag(case.outcome)],
    )).flatten(),
  ))
}
#if sheet.checks != () {
  let demands = room-for(sheet.checks.map(check => check.demand), 70) + 6
  block(ruled-rows((auto, demands, 4, 34, 14, 16), (
    ([Check], align(right)[Demand], [], [Resistance or limit], [Ratio], [Outcome]).map(strong),
    ..sheet.checks.map(check => (
      words(check.title), align(right, check.demand), check.sign, check.resistance, check.ratio,
      outcome-tag(check.outcome),
    )),
  ), texts: sheet.checks.map(check => check.title)))
}
#let results(rows) = if rows != () {
  let symbols = room-for-symbols(rows)
  ruled-rows((auto, symbols, room-for(rows.map(row => row.value), calc.clamp(60 - symbols, 20, 36)) + 1), rows.map(row => (
    text(size: 8.5pt, words(row.title)), formula(((row.head,),)), strong(words(row.value)),
  )), texts: rows.map(row => row.title + row.value))
}
#let drawing((title, svg), width: 100%) = block(breakable: false, {
  block(below: 2pt, text(size: 7.5pt, fill: soft, words(title)))
  image(bytes(svg), format: "svg", width: width, alt: title)
})
#let beside(one, other, width) = block(above: 5pt, {
  let is-long = sheet.summary.len() > 16 or sheet.summary.any(row => (row.title + row.value).len() > 150)
  if is-long { return grid(columns: (1fr, width), gutter: 5mm, one, other) } // see inputs.typ
  block(breakable: false, stack(dir: ltr, spacing: 5mm, block(width: 100% - 5mm - width, one), block(width: width, other)))
})
#if sheet.figures.len() == 1 {
  beside(results(sheet.summary), align(center, drawing(sheet.figures.first(), width: 50mm)), 62mm)
} else if sheet.figures.len() == 2 {
  let each = sheet.figures.map(figure => block(width: 45mm, align(center, drawing(figure))))
  beside(results(sheet.summary), stack(dir: ltr, ..each), 90mm)
} else {
  let half = calc.ceil(sheet.summary.len() / 2)
  beside(results(sheet.summary.slice(0, half)), results(sheet.summary.slice(half)), 50% - 2.5mm)
}
#block(above: 5pt, text(size: 8pt, {
  for (_, reason) in if sheet.is_in_a_job { () } else { sheet.annexes } [*Basis:* #words(reason.trim(".", at: end)). ]
  text(fill: soft, words((sheet.reliance + " " + sheet.notice).trim()))
}))
#if sheet.figures.len() > 2 {
  v(2pt)
  for three in sheet.figures.chunks(3) {
    align(center, stack(dir: ltr, spacing: 8pt, ..three.map(figure => block(width: 48mm, drawing(figure)))))
  }
}
