"""The semantic level: case frames, and the function words that mark each role."""
