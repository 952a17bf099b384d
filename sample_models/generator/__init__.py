"""The sample building, its analysis, and the files that describe it."""
