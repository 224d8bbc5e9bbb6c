= Working#if sheet.load_case != "" [, for “#words(sheet.load_case)”]
#let line-body(line) = {
  let body = phrase(line.parts, display: line.kind == "equation")
  if line.kind == "reason" { text(size: 8.5pt, fill: soft, body) } else { body }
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
#for (number, step) in sheet.working.enumerate(start: 1) {
  block(
    width: 100%, above: 0pt, below: 0pt, inset: (y: 2.8pt), stroke: (bottom: 0.4pt + rule),
    sticky: number == sheet.working.len(), // so that no page holds the Basis alone
    breakable: json.encode(step, pretty: false).len() > 12000,
    grid(
      columns: (33mm, 1fr), gutter: 1.5mm,
      text(size: 7pt, fill: soft, {
        if step.clause != "" { par(words(step.clause)) }
        if step.status != "" {
          par(tag(if step.status.starts-with("checked") { pass } else { warn }, words(step.status)))
        }
      }),
      pad(left: calc.max(step.depth - 1, 0) * 4mm, block(
        width: 100%, inset: (left: if step.depth > 0 { 3mm } else { 0mm }),
        stroke: if step.depth > 0 { (left: 1.2pt + rule) },
        {
          set text(size: 9pt)
          // Lines run on from the title while they fit. Words may do so even if they do not.
          let room = 152 - 4 * step.depth - 1.7 * step.title.clusters().len() - if step.outcome != "" { 16 } else { 0 }
          let count = 0
          for line in step.lines {
            room -= line.length + 3
            let is_prose = count == 0 and line.parts.any(part => type(part) == str)
            if line.kind not in ("reason", "equation") or (room < 0 and not is_prose) { break }
            count += 1
          }
          par[#outcome-tag(step.outcome) #strong(words(step.title)) #for line in step.lines.slice(0, count) { h(0.6em); line-body(line) }]
          for line in step.lines.slice(count) { show-line(line) }
        },
      )),
    ),
  )
}
