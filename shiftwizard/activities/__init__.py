"""Activities: who does what within a shift."""
