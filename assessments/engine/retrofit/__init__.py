"""Retrofit scenarios. Each intervention is a function from a building to a building."""
