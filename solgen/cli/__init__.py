"""Arguments and messages. Internal."""
