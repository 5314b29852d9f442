# In this folder, start popel with: popel serve --knowledge rail --responses domain.yml --responses responses.penman
# If POPEL_TOKEN is set there, add `token:` with the same value here.
nlg:
  url: http://127.0.0.1:8000/rasa
