{% include "typst/amounts.typ" %}

#if job.values != () {
  heading[Values of the job]
  let columns = (if job.values.any(row => row.title != "" or row.parts != ()) { 52mm } else { 0mm }, 28mm, 1fr, 4mm, 21mm)
  let result(row, sign) = (sign, align(right, words(row.result)))
  let plain(rows) = if rows != () {
    ruled(columns, rows.map(row => (
      words(row.title), words(row.name), if row.working != "" { amounts("= " + row.working) }, ..result(row, "="),
    )).flatten())
  }
  let build-up(row) = block(above: 1em, below: 1em, breakable: row.parts.len() > 20, ruled(columns, (
    table.cell(colspan: 5, strong(words(if row.title == "" { row.name } else { row.title }))),
    ..row.parts.map(part => (
      pad(left: 3mm, words(part.title)), table.cell(colspan: 2, amounts(part.working)),
      ..result(part, if part.working != "" { "=" }),
    )).flatten(),
    ..([Total], words(row.name), [], ..result(row, "=")).map(strong),
  )))
  let run = ()
  for row in job.values {
    if row.parts == () { run.push(row) } else { plain(run); build-up(row); run = () }
  }
  plain(run)
}
