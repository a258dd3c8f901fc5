"""Chains of hand-overs find cover at once, windows of days improve it, and swaps ease it."""
