"""Ways to shrink a graph, each with its lift, its lower bounds and its route."""
