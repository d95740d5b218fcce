"""From the motor back to the supply."""
