"""Sorted feature structures, and the rules that the semantic, dependency and linearisation levels apply to them."""
