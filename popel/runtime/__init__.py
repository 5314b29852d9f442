"""Active objects and their schedulers. They know nothing of language."""
