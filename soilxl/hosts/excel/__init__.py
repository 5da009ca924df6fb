"""The add-in for Excel on Windows: its VBA, its installer and its self-test."""
