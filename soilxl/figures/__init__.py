"""Sketches and plots, for templates and homework."""
