"""Writers of CSV, workbooks, PDF and calendar files."""
