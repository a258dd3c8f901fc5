"""The one reader of tables: CSV, XLSX or pasted text. `reader` is the way in."""
