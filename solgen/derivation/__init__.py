"""The hand methods, recorded as steps, and the checker of those steps. Internal."""
