= Working#if sheet.load_case != "" [, for “#words(sheet.load_case)”]
#let margin = 30mm
#let line-body(line) = {
  let body = phrase(line.parts, display: line.kind == "equation")
  if line.kind == "reason" { text(size: 8.5pt, fill: soft, body) } else { body }
}
#let cells(line) = {
  set text(size: 8.5pt)
  table(
    columns: line.grid.first().len(), stroke: 0.4pt + rule, inset: (x: 4pt, y: 2.5pt), align: right,
    fill: (x, y) => if x == 0 or y == 0 { rgb("f4f6f8") },
    ..line.grid.flatten().map(words),
  )
}
#let show-line(line) = {
  if line.kind == "cells" { cells(line) }
  else if line.kind == "amended" { aside(warn, text(size: 8.5pt, line-body(line))) }
  else { par(line-body(line)) }
}
// The cells of a table stand beside their interpolation, if there is room for both.
#let show-lines(lines, room) = {
  let at = lines.position(line => line.kind == "cells")
  let rest = if at == none { () } else { lines.slice(at + 1) }
  if rest == () or lines.at(at).length + calc.max(..rest.map(line => line.length)) > room {
    return lines.map(show-line).join()
  }
  lines.slice(0, at).map(show-line).join()
  grid(columns: (auto, 1fr), gutter: 3mm, align: horizon, cells(lines.at(at)), rest.map(show-line).join())
}
#let step-body(step) = {
  let width = 152 - 4 * step.depth
  // Lines run on from the title while they fit. Words may do so even if they do not, unless a formula would be split.
  let room = width - 1.5 * step.title.clusters().len() - if step.outcome != "" { 16 } else { 0 }
  let count = 0
  for line in step.lines {
    room -= line.length + 2
    let is-prose = count == 0 and line.parts.any(part => type(part) == str)
    is-prose = is-prose and line.parts.all(part => type(part) == str or part.all(runs => runs.len() == 1))
    if is-prose and room < 0 { room = calc.min(45, calc.rem-euclid(room, width) - 10) }
    if line.kind not in ("reason", "equation") or (room < 0 and not is-prose) { break }
    count += 1
  }
  par({
    if step.outcome != "" { outcome-tag(step.outcome); h(0.5em) }
    text(weight: "bold", words(step.title))
    for line in step.lines.slice(0, count) { h(0.6em, weak: true); sym.zws; line-body(line) }
  })
  show-lines(step.lines.slice(count), width)
}
#{
  set text(size: 9pt)
  for (number, step) in sheet.working.enumerate(start: 1) {
    let source = text(size: 7pt, fill: soft, {
      if step.clause != "" { par(leading: 0.35em, words(step.clause)) }
      if step.status != "" {
        par(tag(if step.status.starts-with("checked") { pass } else { warn }, words(step.status)))
      }
    })
    let body = if step.depth == 0 { step-body(step) } else {
      pad(left: (step.depth - 1) * 4mm, block(width: 100%, inset: (left: 3mm), stroke: (left: 1.2pt + rule), step-body(step)))
    }
    // A grid is laid out twice, so it is kept for a margin that may be taller than the step.
    let margin-lines = calc.ceil(step.clause.len() / 24) + calc.ceil(step.status.len() / 18)
    let is-clear = margin-lines < 2 or (margin-lines == 2 and step.lines.map(line => line.length).sum(default: 0) > 165)
    block(
      width: 100%, above: 0pt, below: 0pt, stroke: (bottom: 0.4pt + rule),
      inset: (y: 2.3pt, left: if is-clear { margin } else { 0mm }),
      sticky: number == sheet.working.len(), // so that no page holds the Basis alone
      breakable: step.lines.map(line => line.length + 150 * line.grid.len()).sum(default: 0) > 2500,
      if is-clear { place(dx: -margin, block(width: margin - 1.5mm, source)); body } else {
        grid(columns: (margin - 1.5mm, 1fr), gutter: 1.5mm, source, body)
      },
    )
  }
}
