"""What the instructor wrote: reading, validation, values and units. Internal."""
