"""The `flurry` command."""
