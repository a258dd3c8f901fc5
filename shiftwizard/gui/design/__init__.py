"""The Shift design screen."""
