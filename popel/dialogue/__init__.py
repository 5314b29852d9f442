"""The caller's side of the objects: the stream protocol, delivery and repair, and the dialogue memory."""
