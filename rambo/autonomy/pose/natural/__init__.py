"""Poses from frames that promise nothing: texture, blur, clutter, hands, and a model that is only roughly right."""
