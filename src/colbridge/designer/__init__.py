"""Verifies lances and chooses their reinforcement."""
