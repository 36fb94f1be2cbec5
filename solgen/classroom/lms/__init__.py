"""Variants as quiz questions for Moodle and Canvas."""
