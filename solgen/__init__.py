"""Worked solutions to beam-deflection problems."""
