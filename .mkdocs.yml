# The manual as a site: python3 -m mkdocs build --config-file .mkdocs.yml
site_name: ippkit
site_dir: build/site
exclude_docs: |
  *.py
  __pycache__/
hooks: [docs/site_hooks.py]
plugins: [search, offline]  # The pages and their search work from the disk too.
extra:
  polyfills: [iframe-worker.js]

strict: true
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # The default fonts come from the network.
  features: [navigation.sections, content.code.copy]
extra_css: [site.css]
markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true}

nav:
  - Start:
      - Overview: index.md
      - install.md
      - glossary.md
      - citing.md
  - Tutorials:
      - tutorials/first-comparison.md
      - tutorials/cpp.md
      - tutorials/python.md
      - tutorials/training.md
  - How-to:
      - how-to/maps.md
      - how-to/recordings.md
      - how-to/bags.md
      - how-to/data.md
      - how-to/studies.md
      - how-to/cluster.md
      - how-to/draw.md
      - how-to/library.md
      - how-to/package.md
  - Reference:
      - reference/commands.md
      - reference/config.md
      - reference/components.md
      - reference/results.md
      - reference/study-file.md
      - reference/reports.md
      - reference/formats.md
      - reference/path-formats.md
      - reference/generated-maps.md
      - reference/suites.md
      - reference/plugins.md
      - reference/python.md
      - reference/gymnasium.md
      - reference/benchmark.md
      - reference/leaderboard.md
      - reference/performance.md
  - Methods and proofs:
      - scoring.md
      - methods/statistics.md
      - methods/references.md
      - methods/lower-bound.md
      - methods/paper.md
      - methods/explorers.md
      - methods/baselines.md
      - methods/gains.md
      - methods/predictors.md
      - methods/predictor-training.md
      - methods/path-solvers.md
  - Work on ippkit:
      - architecture.md
      - how-to/add-a-measure.md
      - how-to/edit-the-manual.md
