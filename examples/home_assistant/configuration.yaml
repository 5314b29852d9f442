# Add this to your own configuration.yaml, with your own entities.
popel:

automation:
  - alias: Welche Fenster sind offen?
    triggers:
      - trigger: conversation
        command: "welche Fenster sind [noch] offen"
    actions:
      - variables:
          windows: >-
            {{ states.binary_sensor | selectattr('state', 'eq', 'on') | map(attribute='entity_id')
               | select('is_state_attr', 'device_class', 'window') | list }}
      - action: popel.fill
        data:
          template: "Es sind {count:zwei} Fenster offen[, und zwar in der {rooms:Küche}]."
          slots:
            count: "{{ windows | count }}"
            rooms: "{{ windows | map('area_name') | select | unique | list }}"
        response_variable: answer
      - set_conversation_response: "{{ answer.text }}"

  - alias: Wie warm ist es?
    triggers:
      - trigger: conversation
        command: "wie warm ist es"
    actions:
      - action: popel.fill
        data:
          template: "In der {room:Küche} sind es {inside:21,5} Grad.[ Draußen sind es {outside:8} Grad.]"
          slots:
            room: "{{ area_name('sensor.inside') }}"
            inside: "{{ states('sensor.inside') }}"
            outside: "{{ states('sensor.outside') }}"
        response_variable: answer
        # Without the inside sensor the action fails, and Home Assistant would only say "Fertig".
        continue_on_error: true
      - set_conversation_response: "{{ answer.spoken if answer is defined else 'Das weiß ich gerade nicht.' }}"

intent_script:
  WhenIsTheWashingDone:
    action:
      - action: popel.fill
        data:
          template: "Die {device:Waschmaschine} ist um {end:14:30 Uhr} fertig."
          slots:
            device: "{{ state_attr('sensor.washing_end', 'friendly_name') }}"
            end: "{{ states('sensor.washing_end') }}"
        response_variable: answer
      - stop: ""
        response_variable: answer
    speech:
      text: "{{ action_response.text }}"
