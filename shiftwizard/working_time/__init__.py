"""Law, guidance and risk, judged on one person's plain list of duties. `checker` is the way in."""
