"""The forms of DM 58/2017 art. 3: Allegato B, and B-1 and B-2, which cite it."""
