"""Homework: problems, variants, sheets, marking and gradebooks."""
