"""Studies run in parallel, locally or on Dask. The plural keeps it from hiding the function `rambo.batch`."""
