version: "3.1"
responses:
  utter_a:
    - &a {text: "A {name}", image: a.png}
  utter_b:
    - &b {text: "B", buttons: &buttons [{title: Ja, payload: /yes}]}
  utter_alias: [*a]
  utter_merge:
    - <<: *a
      buttons: *buttons
  utter_merge_of_two:
    - <<: [*a, *b]
  utter_merge_the_other_way:
    - &both
      <<: [*b, *a]
  utter_own_key_wins:
    - text: "C"
      <<: *both
  utter_words: [{text: no, buttons: [{title: on, payload: 12:30}, {title: yes, payload: n}]}]
  utter_question_marks: [{text: Wie bitte? Noch mal?}]
  utter_numbers:
    - custom:
        floats: [1e3, 1E+3, .5, -.5, +1.5, 1., 1.50, 1_000.5, 1.5e-3, .5e+1, 0.12345678901234567890]
        integers: [007, 089, +49, -0, 1_000, 0x1F, 0o17, 0b11, 12345678901234567890123]
        texts: [1.2.3, 12:30, 1e, e3, 0x, 1 000, "1e3", '007', !!str 12, ５, tRUE, nULL, yes, off]
        constants: [true, True, TRUE, false, null, Null, ~]
        tagged: !!int "12"
        "<<": {a: 1}
        7: sieben
  utter_tabs:
    - text:	"Tab"	
