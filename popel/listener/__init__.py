"""German in, message out. The listener proposes, and the generator decides by saying the proposal."""
