# The paper's benchmark, which knows the map: Algorithm 2. See docs/methods/paper.md.
tuned_on: nothing; the settings of its source
reference:
  type: cover-then-tour
  placer: {type: free-arc, disc: visibility, avoider: {type: grid-search}}
  path_solver: {type: or-opt}
  avoider: {type: rrt-star}
