"""The plan on pages, for the PDF and the printer: a module per stage. `layout` is the way in."""
