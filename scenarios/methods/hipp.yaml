# The heuristic informative path planner: Algorithm 1 of the paper. See docs/methods/paper.md.
tuned_on: nothing; the settings of its source
mapper: {type: ray-count}
explorer:
  type: pipeline
  gain: {type: shannon-entropy}
  selector: {type: epsilon-greedy, count: 5, epsilon: 0.1}
  path_solver: {type: held-karp}
  avoider: {type: rrt-star}
