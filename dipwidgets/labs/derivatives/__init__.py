"""The labs of chapter 5, derivatives."""
