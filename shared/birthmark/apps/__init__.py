"""What the operator's other apps may do: check access, spend credits and hear of changes."""
