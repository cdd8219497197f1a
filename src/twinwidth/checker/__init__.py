"""Confirms a certificate, with no code of the solver. docs/certificates.md is its specification.

Start at `claims.py`, go on to `rules.py`, and then read the file of each rule that you need.
"""
