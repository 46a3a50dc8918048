"""The labs of chapter 1, point transforms."""
