version: "3.1"

slots:
  destination: {type: text, mappings: [{type: custom}]}
  platform: {type: text, mappings: [{type: custom}]}
  minutes: {type: float, mappings: [{type: custom}]}
  stops: {type: list, mappings: [{type: custom}]}
  article: {type: text, mappings: [{type: custom}]}

# Their words come from responses.penman.
actions:
  - utter_departure
  - utter_delay
  - utter_stops
  - utter_found
