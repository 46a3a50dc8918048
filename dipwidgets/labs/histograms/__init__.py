"""The labs of chapter 2, histograms."""
