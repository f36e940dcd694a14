"""What lights a diode, holds a handle or ends a run."""
