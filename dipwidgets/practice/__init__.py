"""Checked exercises, drills and worksheets."""
