version: "3.1"
responses:
  utter_twice: [text: "danach"]
  utter_below: [text: "unten"]
  utter_faq/price: [text: "{price}"]
