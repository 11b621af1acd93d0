"""SVG drawings, made once for both page and PDF. They need no Django and no style sheet."""
