"""The hand methods, one module each."""
