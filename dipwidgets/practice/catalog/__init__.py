"""The book's exercises and drills, a module a chapter. Importing a module adds its entries."""
