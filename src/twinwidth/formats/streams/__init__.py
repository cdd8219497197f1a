"""From bytes to text and back: packing, encodings, limits and atomic writes."""
