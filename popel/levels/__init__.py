"""The four levels of active objects, and the letters that pass between them."""
