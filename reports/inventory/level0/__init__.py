"""The level 0 scheda: a census record, which needs no model and judges no structure."""
