"""Spreadsheets and drawings, read and written without a database."""
