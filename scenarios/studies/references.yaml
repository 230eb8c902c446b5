# The first table of docs/methods/references.md.
title: The references on the paper's maps
description: Three routes with the map known, and a length that no path can beat.
scenarios: [paper-open, paper-rooms, paper-passages]
common: {sensor: {type: ideal, range: 2}, coverage: 0.99}
methods: [posterior, boustrophedon]
reference: watchman
seeds: 1
