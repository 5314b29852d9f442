version: "3.1"

rules:
  - rule: confirm
    steps: [{intent: switch_on}, {action: utter_switched_on}]
  - rule: answer the button
    steps: [{intent: switch_off}, {action: utter_switched_off}]
  - rule: count the messages
    steps: [{intent: ask_messages}, {action: utter_messages}]
  - rule: tell the departure
    steps: [{intent: ask_departure}, {action: utter_departure}]
