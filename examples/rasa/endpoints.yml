# Start popel with: popel serve --knowledge rail --responses examples/rasa/responses.penman
# If POPEL_TOKEN is set there, add `token:` with the same value here.
nlg:
  url: http://127.0.0.1:8000/rasa
