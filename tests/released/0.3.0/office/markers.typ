// Page numbers are not known yet. Ones that no text has stand for them, and become markers.
#counter(page).update(8642000001)
#let stand-in = regex("8642\\d{6}(\\D{1,8}8642\\d{6})?")
#let as-a-marker(found) = context {
  let pattern = found.text.replace("8642999999", "@").replace(regex("8642\\d{6}"), "~")
  let width = measure(pattern.replace(regex("[@~]"), "0000")).width
  let address = "perpend:number/" + str(text.size.pt()) + "/" + pattern
  link(address, box(width: width, height: text.size * 0.66))
}
#show: body => if "leaves-pages-uncounted" in sys.inputs { body } else {
  show stand-in: as-a-marker
  body
}
