"""Traces of whole runs: recording one from a script, and showing it as text or as a page."""
