"""Homework: a folder of reductions, each checked in a process of its own."""
