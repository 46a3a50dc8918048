"""Reading files, sample photographs and generated test patterns."""
