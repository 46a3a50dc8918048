"""The labs of chapter 7, the frequency domain."""
