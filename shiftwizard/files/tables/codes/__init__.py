"""What the codes in a roster mean, and the duties and absences that they make."""
