"""Shows how a planner’s table is read, before it changes the plan."""
