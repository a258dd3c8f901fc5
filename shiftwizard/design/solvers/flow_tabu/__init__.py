"""The papers' method: min-cost flows, then tabu search."""
