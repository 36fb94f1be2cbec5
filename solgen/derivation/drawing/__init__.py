"""Makes the sketches that steps refer to."""
