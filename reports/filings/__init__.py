"""Filings (*pratiche*): what an engineer submits to a regional office, and its review."""
