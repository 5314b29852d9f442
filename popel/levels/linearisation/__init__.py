"""The linearisation level: the order of words and phrases, and their inflected forms."""
