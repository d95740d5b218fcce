"""Solar pumping, rams, channels and turbines."""
