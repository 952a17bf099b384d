"""The geometry of reinforcement: cages, ties, bends and the bar schedule."""
