"""What programs import as `popel`: a generator, a dialogue, a stream and a planner."""
