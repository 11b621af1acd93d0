"""The building file: its schema and its validation."""
