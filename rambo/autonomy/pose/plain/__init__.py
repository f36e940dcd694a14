"""The tracker for targets whose faces are plain."""
