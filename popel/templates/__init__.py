"""German sentences with slots: read once, and said anew with each value."""
