"""How each kind of table joins the open plan. Only the stage that it is for changes."""
