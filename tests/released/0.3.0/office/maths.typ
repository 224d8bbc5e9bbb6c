// Builds maths from the boxes that the engine lays out.
#import math: abs, attach, class, display as displayed, equation, frac, italic, primes, sqrt, stretch, upright
#let maths(box) = {
  let (kind, ..parts) = box
  if kind == "name" {
    let (base, below, _) = parts
    let letters = base.trim("′", at: end)
    let name = if letters.clusters().len() == 1 { italic(letters) } else { upright(letters) }
    if below == "" and letters == base { name } else {
      attach(name, b: if below != "" { upright(below) }, tr: if letters != base { primes(1) })
    }
  } else if kind == "number" { parts.first() }
  else if kind == "unit" { h(0.2em) + class("normal", upright(parts.first())) }
  else if kind == "prose" { upright(parts.first()) }
  else if kind == "operator" { h(0.2em) + class("normal", parts.first()) + h(0.2em) }
  else if kind in ("relation", "equals") { h(0.28em) + class("normal", parts.first()) + h(0.28em) }
  else if kind == "beside" { h(0.17em) }
  else if kind == "slash" { h(0.08em) + class("normal", "/") + h(0.08em) }
  else if kind == "sign" and parts.first() == "√" { sqrt(hide($1$) + h(-0.5em)) } // the bare glyph hangs below the line
  else if kind == "sign" { class("normal", parts.first()) }
  else if kind == "comma" { $,$ + h(0.2em) }
  else if kind == "open" { stretch($($, size: 1.8em) }
  else if kind == "close" { stretch($)$, size: 1.8em) }
  else {
    let inside = parts.map(maths)
    if kind == "row" { inside.join() }
    else if kind == "fraction" { frac(..inside) }
    else if kind == "power" { attach(inside.first(), tr: inside.last()) }
    else if kind == "sqrt" { sqrt(..inside) }
    else if kind == "abs" { abs(..inside) }
    else { $lr((#inside.first()))$ }
  }
}

// A line may break between runs. Block equations would run off the page instead.
#let formula(runs, display: false) = runs.map(run => {
  if run.first().first() == "prose" { return words(run.first().at(1)) }
  let body = run.map(maths).join()
  show equation: set text(top-edge: "bounds", bottom-edge: "bounds") if display
  box(equation(if display { displayed(body) } else { body }))
}).join(sym.zws)

// Each part of `a = b = c` stays whole if a line can hold it, and else starts one.
#let chain(parts, display) = parts.enumerate().map(((position, runs)) => {
  if position > 0 and runs.len() > 1 { linebreak() }
  formula(runs, display: display)
}).join(sym.zws)

#let phrase(parts, display: false) = parts.map(part => {
  if type(part) == str { words(part) } else { chain(part, display) }
}).join()
#let outcome-tag(outcome) = (PASS: tag(pass, "✓ PASS"), FAIL: tag(fail, "✗ FAIL")).at(outcome, default: none)
