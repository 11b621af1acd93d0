"""A sample of what each release stored, which every later release must open whole."""
