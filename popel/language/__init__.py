"""What is loaded once and then only read: grammar, lexicon, concepts and morphology."""
