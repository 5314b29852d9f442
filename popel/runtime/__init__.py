"""The messages that objects exchange, and the schedulers that deliver them."""
