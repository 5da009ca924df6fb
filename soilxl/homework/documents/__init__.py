"""The workbooks and PDFs that students and lecturers read."""
