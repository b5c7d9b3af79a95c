"""Putting one gadget for another, by tables of terminal states. `effdom.gadgets` is the face."""
