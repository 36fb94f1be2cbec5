"""From sketches to scenes of strokes, fills and labels, and their painting. Internal."""
