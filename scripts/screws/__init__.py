"""The methods and the data of `scripts/compare_screws.py`."""
