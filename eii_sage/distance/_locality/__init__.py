"""The locality of a subspace: its light checks, its repair sets, and its disjoint local groups."""
