version: "3.1"
responses:
  utter_twice: [text: "zuerst"]
  utter_top: [text: "oben"]
