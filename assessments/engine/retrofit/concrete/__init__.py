"""Interventions on concrete members and infills."""
