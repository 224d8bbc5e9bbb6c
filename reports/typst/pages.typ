{% include "typst/style.typ" %}

{% include "typst/maths.typ" %}

{% include "typst/title-block.typ" %}

// A brief sheet is shrunk to fit its page. Measuring doubles the time, so its height in mm is first estimated.
#let on-one-page-if-brief(body) = if not sheet.is_brief { body } else {
  let lines(text, letters) = calc.ceil(text.clusters().len() / letters)
  let table(rows, height) = if rows == () { 0 } else { 5.5 + height * rows.len() }
  let input(row) = 1.7 + 2.9 * calc.max(lines(row.title, 38), if (row.remark != "" and not row.is_linked) or row.formula != () { 2 } else { 1 })
  let (results, figures) = (4.2 * sheet.summary.len(), sheet.figures.len())
  let height = (
    48, 3.4 * lines(sheet.all_not_checked, 115), 4 * sheet.advice.map(text => lines(text, 105)).sum(default: 0),
    ..sheet.notes.map(note => 2.5 + 3.7 * lines(note.text, 125)),
    table(sheet.options, 3.8), table(sheet.checks, 4), table(sheet.load_cases, if sheet.case_columns.len() > 3 { 7.2 } else { 4 }),
    if figures in (1, 2) { calc.max(results * (0.7 + 0.3 * figures), 42) } else { results / 2 + 48 * calc.ceil(figures / 3) },
    sheet.inputs.map(input).sum(default: 0) / 2,
    ..sheet.lists.map(list => table(list.grid, 4)),
    table(sheet.links.map(row => range(lines(row.equation, 105))).flatten(), 3.9),
  ).sum()
  if height < 280 { return body }  // the estimate is about a fifth too high
  layout(room => {
    let share = (room.height - 2mm) / measure(block(width: room.width, body)).height
    // One that is too long even at 70% runs on, at full size.
    if share >= 1 or share < 0.7 { body } else {
      scale(share * 100%, origin: top + left, reflow: true, block(width: room.width / share, body))
    }
  })
}

// The title block grows with what is in it, and the top margin grows with the block.
#context {
  // Measuring takes a twentieth of a job's time, and our own block has one height while its fields are short.
  let (project, title, ..others) = sheet.block
  let is-short = (
    "leaves-pages-uncounted" in sys.inputs and project.len() < 55 and (sheet.id + title).len() < 40
    and calc.max(..others.values().map(str.len)) < 13 and (sheet.pack + sheet.amendments.flatten().join()).len() < 140
  )
  let height = if is-short { 17.3mm } else { measure(block(width: 210mm - 2 * side, title-block)).height }
  set page(
    paper: "a4", margin: (x: side, top: height + 12mm, bottom: 10mm),
    header: title-block, header-ascent: 3mm,
  )
  bookmark
  on-one-page-if-brief[
{% include "typst/summary.typ" %}

{% include "typst/inputs.typ" %}

#if sheet.is_brief [
{% include "typst/basis.typ" %}

] else [
{% include "typst/working.typ" %}

{% include "typst/basis.typ" %}

]
  ]
}
