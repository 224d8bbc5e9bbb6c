= Working
#let line-body(line) = {
  let parts = line.parts.map(part => {
    if type(part) == str { words(part) } else { chain(part, line.kind == "equation") }
  })
  if line.kind == "reason" { text(size: 8.5pt, fill: soft, parts.join()) } else { parts.join() }
}
#let show-line(line) = {
  let body = line-body(line)
  if line.kind == "cells" {
    table(
      columns: line.grid.first().len(), stroke: 0.4pt + rule, inset: (x: 5pt, y: 2.5pt), align: right,
      fill: (x, y) => if x == 0 or y == 0 { rgb("f4f6f8") },
      ..line.grid.flatten().map(cell => text(size: 8.5pt, words(cell))),
    )
  } else if line.kind == "amended" { aside(warn, text(size: 8.5pt, body)) }
  else { par(body) }
}
#for step in sheet.working {
  block(
    width: 100%, above: 0pt, below: 0pt, inset: (y: 3.2pt), stroke: (bottom: 0.4pt + rule),
    breakable: json.encode(step, pretty: false).len() > 12000,
    grid(
      columns: (34mm, 1fr), gutter: 2.5mm,
      text(size: 7pt, fill: soft, {
        par(words(step.clause))
        if step.status != "" {
          par(tag(if step.status.starts-with("checked") { pass } else { warn }, words(step.status)))
        }
      }),
      pad(left: calc.max(step.depth - 1, 0) * 4mm, block(
        width: 100%, inset: (left: if step.depth > 0 { 3mm } else { 0mm }),
        stroke: if step.depth > 0 { (left: 1.2pt + rule) },
        {
          let outcome = (PASS: tag(pass, "✓ PASS"), FAIL: tag(fail, "✗ FAIL")).at(step.outcome, default: none)
          // The first line runs on from the title, unless it is a table or a long formula.
          let first = step.lines.first()
          let runs-on = first.kind == "reason" or (first.kind == "equation" and first.parts.all(part => type(part) == str or part.len() < 2))
          par[#outcome #strong(words(step.title)) #if runs-on { h(0.6em); line-body(first) }]
          for line in step.lines.slice(if runs-on { 1 } else { 0 }) { show-line(line) }
        },
      )),
    ),
  )
}
