"""Shift Wizard."""

from shiftwizard.common.cpp_runtime import load_cpp_runtime

__version__ = "1.1.0"

load_cpp_runtime()
