"""Exact numbers, functions of x, and units. Internal."""
