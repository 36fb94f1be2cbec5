"""Variants, rosters, answer tables, LMS export and grading. Internal."""
