"""Masonry as an equivalent frame (*telaio equivalente*): piers and spandrels joined by rigid zones."""
