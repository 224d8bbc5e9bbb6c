// Keeps each figure on the line of its unit.
#let figure-and-unit = regex("(\\d) (k?N|[cm]?m\\b|k?Pa)")
#let amounts(string) = words(string).replace(figure-and-unit, found => found.captures.join("\u{a0}"))
