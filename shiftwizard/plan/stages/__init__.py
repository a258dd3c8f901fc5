"""What a plan holds for each screen."""
