"""One record for every verification: its formula, its values, and the PGA at which it fails."""
