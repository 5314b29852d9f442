"""The conceptual level: the concept hierarchy, mapping rules, word choice and referring expressions."""
