"""What all searches share: bounds, turns, shares of time, and the driver of reductions."""
