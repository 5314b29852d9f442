fill:
  name: Fill a German template
  description: Puts values into a sentence, and makes its articles, endings and verbs fit them.
  fields:
    template:
      name: Template
      description: A German text in which {slot:example} marks the words that vary.
      required: true
      example: "Die {device:Lampe} ist an."
      selector:
        text:
          multiline: true
    slots:
      name: Slots
      description: The value of each slot, such as a state, a name or a list of names.
      example: '{"device": "Fernseher"}'
      selector:
        object:
    polite:
      name: Polite
      description: On says du as Sie, and off says Sie as du. Without it, the text keeps its own form.
      selector:
        boolean:

normalise:
  name: Normalise a German text
  description: Writes out the figures, units and abbreviations of a text, as a voice is to say them.
  fields:
    text:
      name: Text
      description: Any German text, or a single state.
      required: true
      example: "Die Waschmaschine ist in 1 Std. fertig."
      selector:
        text:
          multiline: true
