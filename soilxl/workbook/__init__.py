"""Recalculating, reading and writing spreadsheet files."""
