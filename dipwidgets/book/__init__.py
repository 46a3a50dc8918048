"""The book as a whole: its command line, working copies, and the Jupyter server's part."""
