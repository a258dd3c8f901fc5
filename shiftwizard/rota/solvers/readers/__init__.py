"""Each rule as a reader: it sees a rota day by day, and remembers only what it needs.

To teach every solver a rule, add a method to `rules`, `law` or `guidance`, marked with `@rule`.
"""
