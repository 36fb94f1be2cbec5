"""Answers the questions of `find` from the equations that a method has reached."""
