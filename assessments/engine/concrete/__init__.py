"""Reinforced concrete: sections, members, joints and infills, and the analyses of buildings that have them."""
