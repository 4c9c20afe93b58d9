"""What build.py does. These modules need only the standard library."""
