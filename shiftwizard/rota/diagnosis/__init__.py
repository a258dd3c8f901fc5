"""Why there is no rota, and which changes give one. `diagnose` is the way in."""
