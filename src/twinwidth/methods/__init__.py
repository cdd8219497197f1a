"""Routes that join a reduction to the engines, one per guarantee."""
