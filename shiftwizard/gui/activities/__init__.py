"""The Activities screen."""
