"""The Civil Protection Department's *schede di sintesi*. Nothing here needs a database."""
