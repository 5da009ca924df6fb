"""The design workbooks, one module each, on one small sheet-building kit."""
