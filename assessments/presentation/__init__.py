"""Results turned into the texts and rows that pages and documents print. Needs no database and no settings."""
