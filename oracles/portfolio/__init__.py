"""What only `auto` uses. Its table of steps is in `dispatch/auto.py`."""
