"""The labs of chapter 4, smoothing."""
