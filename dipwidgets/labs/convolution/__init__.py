"""The labs of chapter 3, correlation and convolution."""
