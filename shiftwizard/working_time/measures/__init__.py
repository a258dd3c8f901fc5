"""How each rule is measured on a timetable."""
