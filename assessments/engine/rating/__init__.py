"""From capacities to safety index, expected loss and risk class."""
