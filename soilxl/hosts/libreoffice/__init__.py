"""The LibreOffice extension: what runs inside Calc, what it talks to, and its installer."""
