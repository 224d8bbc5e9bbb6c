// Builds maths from the boxes that the engine lays out.
#let upright(string) = math.upright(math.text(string))
#let maths(box) = {
  let (kind, ..parts) = box
  if kind == "name" {
    let (base, below, _) = parts
    let letters = base.trim("′", at: end)
    let name = if letters.clusters().len() == 1 { math.italic(letters) } else { math.upright(letters) }
    if below == "" and letters == base { name } else {
      math.attach(name, b: if below != "" { math.upright(below) }, tr: if letters != base { math.primes(1) })
    }
  } else if kind == "number" { parts.first() }
  else if kind == "unit" { h(0.2em) + math.class("normal", math.upright(parts.first())) }
  else if kind == "prose" { math.upright(parts.first()) }
  else if kind == "operator" { h(0.2em) + math.class("normal", parts.first()) + h(0.2em) }
  else if kind in ("relation", "equals") { h(0.28em) + math.class("normal", parts.first()) + h(0.28em) }
  else if kind == "beside" { h(0.17em) }
  else if kind == "slash" { h(0.08em) + math.class("normal", "/") + h(0.08em) }
  else if kind == "sign" { math.class("normal", parts.first()) }
  else if kind == "comma" { $,$ + h(0.2em) }
  else if kind == "open" { math.stretch($($, size: 1.8em) }
  else if kind == "close" { math.stretch($)$, size: 1.8em) }
  else {
    let inside = parts.map(maths)
    if kind == "row" { inside.join() }
    else if kind == "fraction" { math.frac(..inside) }
    else if kind == "power" { math.attach(inside.first(), tr: inside.last()) }
    else if kind == "sqrt" { math.sqrt(..inside) }
    else if kind == "abs" { math.abs(..inside) }
    else { $lr((#inside.first()))$ }
  }
}

// A line may break between runs. Block equations would run off the page instead.
#let formula(runs, display: false) = runs.map(run => {
  if run.first().first() == "prose" { return words(run.first().at(1)) }
  let body = run.map(maths).join()
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds") if display
  box(math.equation(if display { math.display(body) } else { body }))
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
