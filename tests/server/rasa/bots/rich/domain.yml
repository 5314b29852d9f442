version: "3.1"
responses:
  utter_buttons:
    - text: "Wähle, {name}"
      button_type: vertical
      id: "{name}"
      buttons:
        - {title: "[{name}]", payload: '/pick{{"who": "{name}"}}'}
        - {title: "{nobody}", payload: '/pick{{"who": "{nobody}"}}'}
        - {title: "{nowhere}", payload: '/pick{{"who": "{nowhere}"}}'}
        - {title: "Fest", payload: '/pick{"who": "Ida"}'}
        - {title: "Fest", payload: '/pick{{"who": "Ida"}}'}
        - {title: "{price:.2f}", payload: '/pick{"who": "{name}"}'}
        - {title: "", payload: "/pick", url: "https://example.org/{count}", rank: 1e3}
  utter_quick:
    - text: "{nowhere}"
      quick_replies: [{title: "{name}", payload: "{nobody}", content_type: text}]
  utter_image:
    - text: "{nobody}"
      image: "https://example.org/{name}/{nobody}.png"
  utter_attachment:
    - text: "Anbei"
      attachment: {type: video, payload: {src: "{name}.mp4", title: "{nobody}"}}
  utter_elements:
    - text: "{name}"
      elements: [{title: "{name} {{x}}", subtitle: "{count}", buttons: [{title: "{name}", payload: "{name}"}]}]
  utter_metadata:
    - text: "{name}"
      metadata: {title: "{name}", note: "{{a}} {name}", rephrase: true}
  utter_custom:
    - custom:
        "{name}": "{name}"
        cards:
          - {title: "{nobody}", size: "{count}", deep: [["{name}", 2, null], {text: "{nowhere} {name}"}]}
          - {title: null, text: "Ohne Titel"}
          - {title: 007, text: 1e3}
          - {title: ["{name}"], text: "{items} {table}"}
  utter_custom_beside_a_null:
    - text: null
      image: null
      custom: {a: "{name}"}
