"""The motor's cables, under IEC or NEC rules."""
