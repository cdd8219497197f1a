"""The names that cli/verify.py imports. This only forwards, and is no part of the checker."""

from twinwidth.api.certificates import Verification, check

__all__ = ["Verification", "check"]
