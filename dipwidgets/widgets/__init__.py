"""Lab, its controls, and the browser side."""
