"""What each kind of station adds: its demand, well, wet well, booster and drainage."""
