"""From the answers in a workbook to a mark, a status and a reason."""
