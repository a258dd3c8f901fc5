"""Rotating rotas: who works which shift, in turn."""
