"""Sorted feature structures, the notation of the rules that work on them, and its compiler."""
