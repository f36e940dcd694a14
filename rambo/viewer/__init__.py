"""The window, videos and HTML reports. They draw what was recorded, and run neither an agent nor the physics."""
