"""What methods and theorems are written against: the subspace, what is known of it, rounds, and the planner."""
