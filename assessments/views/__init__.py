"""The pages of buildings, runs and declared capacities."""
