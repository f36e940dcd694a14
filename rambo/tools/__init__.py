"""Jobs other than playing an episode: footage, new scenarios, reachability, scoring and calibration."""
