"""The public functions, which check their arguments and answer in the caller's labels."""
