site_name: popel
site_description: Correct German for voice assistants and chat systems
site_dir: build/site
strict: true
exclude_docs: site/
hooks: [docs/site/hooks.py]
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

nav:
  - popel: index.md
  - tutorial.md
  - Guides:
      - templates.md
      - responses.md
      - checking.md
      - streams.md
      - speech.md
      - normalising.md
      - dialogue.md
      - reading.md
      - knowledge.md
      - exporting.md
      - server.md
  - In your stack:
      - pipecat.md
      - livekit.md
      - rasa.md
      - home-assistant.md
      - retico.md
  - Sentences without templates:
      - library.md
      - messages.md
      - recipes.md
      - values.md
      - concepts.md
      - paraphrases.md
  - For linguists:
      - architecture.md
      - tracing.md
      - add-ons.md
      - grammar.md
      - listener.md
  - Look it up:
      - reference.md
      - protocol.md
      - terms.md
      - limits.md
      - figures.md
      - upgrading.md
      - contributing.md
