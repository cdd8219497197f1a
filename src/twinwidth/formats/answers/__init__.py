"""The files that answers are kept in: sequences, certificates and kernels."""
