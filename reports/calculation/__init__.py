"""The calculation report of NTC 2018 10.2."""
