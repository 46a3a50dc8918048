"""The labs of chapter 6, fuzzy sets."""
