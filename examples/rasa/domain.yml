version: "3.1"

intents: [switch_on, switch_off, ask_messages, ask_departure]

entities: [device, room, count, destination]

slots:
  device: {type: text, influence_conversation: false, mappings: [{type: from_entity, entity: device}]}
  room: {type: text, influence_conversation: false, mappings: [{type: from_entity, entity: room}]}
  count: {type: any, influence_conversation: false, mappings: [{type: from_entity, entity: count}]}
  destination: {type: text, influence_conversation: false, mappings: [{type: from_entity, entity: destination}]}

responses:
  # With an example in its slots, a text is a template. The part in brackets is left out if its slot is empty.
  utter_switched_on:
    - text: "Die {device:Lampe}[ in der {room:Küche}] ist an. Soll ich sie wieder ausschalten?"
      buttons:
        - title: "{device:Lampe} ausschalten"
          payload: '/switch_off{{"device": "{device}"}}'

  utter_switched_off:
    - text: "Ich habe die {device:Lampe} ausgeschaltet."

  utter_messages:
    - text: "Du hast {count:drei} neue Nachrichten."
    - text: "Es warten {count:drei} neue Nachrichten auf dich."
    - text: "Neu: {count:3} Nachrichten"
      channel: slack
      image: https://example.org/letters.png

  # A plain string stays what it was.
  utter_default:
    - text: "Das habe ich leider nicht verstanden 🙁"

# Its words come from responses.penman.
actions:
  - utter_departure
