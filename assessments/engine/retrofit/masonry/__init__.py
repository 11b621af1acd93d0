"""Interventions on masonry walls and on their floors."""
