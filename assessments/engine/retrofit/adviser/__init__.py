"""The search for the cheapest works that reach a target. `advise.advise` is the way in."""
