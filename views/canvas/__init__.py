"""Marks, colours and text, and their SVG, TikZ and PNG writers."""
