"""The replay in a browser."""
