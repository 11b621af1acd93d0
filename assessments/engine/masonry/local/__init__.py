"""Local mechanisms: parts of the building that fall out of their plane as rigid blocks (Circolare 7/2019 C8.7.1.2)."""
