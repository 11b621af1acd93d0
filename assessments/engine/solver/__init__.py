"""A three-dimensional frame solver. It knows nodes, bars and beams, and nothing of materials or clauses."""
