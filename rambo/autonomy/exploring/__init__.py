"""The robot that is told no shape: it maps the target, finds its lenses, and tries them."""
