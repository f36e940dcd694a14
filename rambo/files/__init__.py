"""Scenarios, studies, meshes and URDFs to checked values. Every fault in a file is an `InputError`."""
