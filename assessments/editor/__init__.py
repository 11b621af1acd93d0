"""The server's side of the plan editor. The drawing itself is in static/js/editor."""
