"""What the analyses of any frame share, whether its members are masonry or concrete."""
