"""The web edition: notebooks as a static site, with labs that answer from recorded frames."""
