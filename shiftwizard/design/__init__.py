"""Shift design: which shifts, with how many people, meet a demand curve."""
