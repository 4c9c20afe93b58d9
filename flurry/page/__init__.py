"""The Python half of the page's worker: runs that go forwards and backwards in short slices."""
