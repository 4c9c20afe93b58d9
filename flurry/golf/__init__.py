"""The golfers' workbench. Nothing is imported here, so each tool loads on first use."""
