"""Readers of the public benchmark formats."""
