"""The physics: numbers and arrays in and out. Nothing here knows of cells or files."""
