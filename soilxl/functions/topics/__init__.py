"""The declarations, a module for each topic."""
