"""From bytes to text, cells and numbers, and back."""
