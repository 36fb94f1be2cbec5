"""Expressions in the form in which they are shown, able to print and to evaluate themselves. Internal."""
