"""Installers and glue for Excel and LibreOffice."""
