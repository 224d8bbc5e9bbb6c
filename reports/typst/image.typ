// One image alone, to find whether it can be read.
#set document(title: "Image")
#image(json(bytes(sys.inputs.file)))
