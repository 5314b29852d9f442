version: "3.1"
responses:
  utter_ranks:
    - text: "überall"
    - {text: "Slack", channel: slack}
    - {text: "Flagge {nobody}", condition: [{type: slot, name: flag, value: true}]}
    - {text: "Slack und 1 {nowhere}", channel: slack, condition: [{type: slot, name: count, value: 1}]}
  utter_variants:
    - text: "Hallo {name}"
    - text: "Hallo {nobody}"
    - text: "Hallo"
  utter_only_slack: [{text: "Slack", channel: slack}]
  utter_only_a_condition: [{text: "Ida", condition: [{type: slot, name: name, value: IDA}]}]
  utter_two_conditions:
    - text: "sonst"
    - text: "beide"
      condition: [{type: slot, name: name, value: Ida}, {type: slot, name: count, value: 3}]
  utter_null:
    - text: "sonst"
    - {text: "leer {name}", condition: [{type: slot, name: name, value: null}]}
  utter_unknown_is_null:
    - text: "sonst"
    - {text: "leer", condition: [{type: slot, name: nowhere, value: ~}]}
  utter_text_is_no_number:
    - text: "sonst"
    - {text: "drei", condition: [{type: slot, name: count, value: "3"}]}
  utter_exponent:
    - text: "sonst"
    - {text: "tausend", condition: [{type: slot, name: count, value: 1e3}]}
  utter_point:
    - text: "sonst"
    - {text: "halb", condition: [{type: slot, name: price, value: .5}]}
  utter_zeros:
    - text: "sonst"
    - {text: "drei", condition: [{type: slot, name: count, value: 003}]}
  utter_list:
    - text: "sonst"
    - {text: "Liste", condition: [{type: slot, name: items, value: [a, 15e-1]}]}
  utter_no_is_a_word:
    - text: "sonst"
    - {text: "nein", condition: [{type: slot, name: flag, value: no}]}
  utter_empty_condition:
    - text: "sonst"
    - {text: "nie", condition: []}
  utter_only_an_empty_condition: [{text: "nie", condition: []}]
  utter_no_variants: []
  utter_default: [text: "Das habe ich nicht verstanden."]
