"""Confirms a certificate."""
