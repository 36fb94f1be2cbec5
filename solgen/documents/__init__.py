"""From steps to pages: templates, TeX and HTML. Internal."""
