// Keeps each figure on one line with the whole of its unit.
#let figure-and-unit = regex("[\\d.]+ (k?N|[cm]?m\\b|[cm]?m[²³]|k?Pa)[\\w/²³]{0,8}")
#let amounts(string) = { show figure-and-unit: box; words(string) }
