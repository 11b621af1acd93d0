"""The forms that edit a building. Each builds one object of the building file and lets the engine judge it."""
