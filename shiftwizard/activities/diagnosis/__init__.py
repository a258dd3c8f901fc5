"""Why there is no activity plan."""
