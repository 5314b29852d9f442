version: "3.1"
nlu:
  - intent: greet
    examples: |
      - Hallo
