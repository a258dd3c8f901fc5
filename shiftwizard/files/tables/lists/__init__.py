"""Tables with a header row, and a record in each row below it."""
