# Rules alone. Talk to the bot in intents: /switch_on{"device": "Fernseher", "room": "Bad"}
recipe: default.v1
assistant_id: popel-example
language: de
pipeline: []
policies:
  - name: RulePolicy
