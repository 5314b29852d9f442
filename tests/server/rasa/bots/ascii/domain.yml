# Rasa reads the escapes of a file in pure ASCII wherever they stand.
version: "3.1"
responses:
  utter_quoted: [text: "Gr\u00fc\u00dfe \ud83d\ude42 \U0001F642"]
  utter_single: [text: 'Gr\u00fc\u00dfe \ud83d\ude42']
  utter_bare:
    - text: Gr\u00fc\u00dfe an {name}
  utter_backslash: [text: "C:\\u00fc und \\n"]
