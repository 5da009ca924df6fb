"""The worksheet functions, and the one place that turns cells and tables into numbers."""
