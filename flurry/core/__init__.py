"""What every language shares. Nothing here imports from the rest of the package."""
