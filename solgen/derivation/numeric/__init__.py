"""A beam solved in floating point, for the jobs that need it solved many times over."""
