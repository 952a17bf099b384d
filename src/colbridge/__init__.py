"""colbridge."""
