"""What every part needs: errors, limits, records, and files as text."""
