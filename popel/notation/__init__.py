"""What callers send: units in three notations, the graph that they add up to, and its outline as a tree."""
