#for (name, content) in sys.inputs.pairs().sorted(key: pair => pair.first()) {
  if name.ends-with(".json") {
    pdf.attach(
      name, bytes(content),
      relationship: "source", mime-type: "application/json", description: "Perpend audit record",
    )
  }
}
