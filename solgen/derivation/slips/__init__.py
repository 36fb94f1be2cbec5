"""The usual mistakes, each made on purpose, and how a problem's marks are split."""
