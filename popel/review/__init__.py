"""What `popel check` finds in knowledge and grammar that loads, but cannot work or is never used."""
