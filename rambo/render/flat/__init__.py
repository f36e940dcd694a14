"""The flat-shaded renderer, with exact pixel coverage."""
