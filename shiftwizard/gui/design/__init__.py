"""The Shift design screen."""

# A worker may be importing these two just now. Asking for any other part of matplotlib first
# would lock the two threads into each other, and leave it half imported.
import matplotlib  # noqa: F401
import matplotlib.figure  # noqa: F401
