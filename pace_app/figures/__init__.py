"""Publication maps and plots, drawn from results. No Qt."""
