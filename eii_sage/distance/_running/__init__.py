"""Running the work: whose turn it is, work units, and checkpoints."""
