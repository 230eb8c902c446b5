# A near-shortest route with the map known, and a lower bound. See docs/methods/references.md.
reference: {type: watchman}
