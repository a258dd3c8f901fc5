"""The chosen rota in full, and pinned rotas side by side."""
