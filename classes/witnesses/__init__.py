"""Witnesses for and against membership, and their checkers."""
