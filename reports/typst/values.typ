#if job.values != () {
  heading[Values of the job]
  let cells(row, name) = (words(row.title), words(name), words(row.working), align(right, words(row.result)))
  let plain(rows) = if rows != () {
    ruled((if rows.any(row => row.title != "") { 52mm } else { 0mm }, 28mm, 1fr, 24mm), rows.map(row => cells(row, row.name)).flatten())
  }
  let run = ()
  for row in job.values {
    if row.parts == () { run.push(row); continue }
    plain(run)
    run = ()
    block(above: 1em, below: 1em, breakable: row.parts.len() > 20, ruled((52mm, 28mm, 1fr, 24mm), (
      table.cell(colspan: 4, strong(words(if row.title == "" { row.name } else { row.title }))),
      ..row.parts.map(part => (table.cell(colspan: 2, pad(left: 3mm, words(part.title))), ..cells(part, "").slice(2))).flatten(),
      ..cells(row + (title: "Total", working: ""), row.name).map(strong),
    )))
  }
  plain(run)
}
