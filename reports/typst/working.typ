// Columns that start at the very foot of a page would run off it.
#if sheet.is_in_two_columns { block(height: 17mm, spacing: 0pt, breakable: false); v(-17mm) }
= Working#if sheet.load_case != "" [, for “#words(sheet.load_case)”]
#let margin = 30mm
#let line-body(line) = {
  let body = phrase(line.parts, display: line.kind == "equation")
  if line.kind == "reason" { text(size: 0.945em, fill: soft, body) } else { body }
}
#let cells(line) = {
  set text(size: 0.945em)
  table(
    columns: line.grid.first().len(), stroke: 0.4pt + rule, inset: (x: 0.45em, y: 0.28em), align: right,
    fill: (x, y) => if x == 0 or y == 0 { rgb("f4f6f8") },
    ..line.grid.flatten().map(words),
  )
}
#let show-line(line) = {
  if line.kind == "cells" { cells(line) }
  else if line.kind == "amended" { aside(warn, text(size: 0.945em, line-body(line))) }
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
// `width` is the room in mm, were the text 9 pt. `source` follows the title.
#let step-body(step, width, source: none) = {
  // Lines run on from the title while they fit. Words may do so even if they do not, unless a formula would be split.
  let room = width - 1.5 * step.title.clusters().len() - if step.outcome != "" { 16 } else { 0 }
  if source != none { room -= 1.1 * (step.clause + step.status).len() }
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
    source
    for line in step.lines.slice(0, count) { h(0.6em, weak: true); sym.zws; line-body(line) }
  })
  show-lines(step.lines.slice(count), width)
}
#let status-tag(step) = tag(if step.status.starts-with("checked") { pass } else { warn }, words(step.status))
#let framed(step, number, ..style, body) = block(
  width: 100%, above: 0pt, below: 0pt, stroke: (bottom: 0.4pt + rule),
  fill: if step.is_a_heading { rgb("e9edf1") },
  sticky: step.is_a_heading or number > sheet.working.len() - 5, // so that no last page holds only a line or two
  breakable: step.lines.map(line => line.length + 150 * line.grid.len()).sum(default: 0) > 2500,
  ..style, body,
)
#let nested(step, body) = if step.depth == 0 { body } else {
  pad(left: (step.depth - 1) * 4mm, block(width: 100%, inset: (left: 3mm), stroke: (left: 1.2pt + rule), body))
}
// Most steps are short, so a long working is set in two columns, and the Basis with it.
#show: rest => if sheet.is_in_two_columns { columns(2, gutter: 4mm, rest) } else { rest }
#if sheet.is_in_two_columns {
  set par(leading: 0.4em, spacing: 0.42em)
  for (number, step) in sheet.working.enumerate(start: 1) {
    step.lines = step.lines.filter(line => line.parts != () or line.grid != ())
    let column = 88 - 4 * step.depth
    let size = calc.min(7.2, 8.7 * column / calc.max(1, ..step.lines.map(line => line.widest)))
    let source = text(size: 6.3pt, fill: soft, {
      if step.clause != "" [ #words(step.clause)]
      if step.status != "" [ #h(1pt)#status-tag(step)]
    })
    framed(step, number, inset: (y: 1.8pt), text(size: size * 1pt, nested(step, step-body(step, column * 9.2 / size, source: source))))
  }
} else {
  set text(size: 9pt)
  for (number, step) in sheet.working.enumerate(start: 1) {
    let source = text(size: 7pt, fill: soft, {
      if step.clause != "" { par(leading: 0.35em, words(step.clause)) }
      if step.status != "" { par(status-tag(step)) }
    })
    let body = nested(step, step-body(step, 152 - 4 * step.depth))
    // A grid is laid out twice, so it is kept for a margin that may be taller than the step.
    let margin-lines = calc.ceil(step.clause.len() / 24) + calc.ceil(step.status.len() / 18)
    let is-clear = margin-lines < 2 or (margin-lines == 2 and step.lines.map(line => line.length).sum(default: 0) > 165)
    framed(
      step, number, inset: (y: 2.3pt, left: if is-clear { margin } else { 0mm }),
      if is-clear { place(dx: -margin, block(width: margin - 1.5mm, source)); body } else {
        grid(columns: (margin - 1.5mm, 1fr), gutter: 1.5mm, source, body)
      },
    )
  }
}
