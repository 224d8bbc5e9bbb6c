"""Many members at once: schedules and design tables, in and out."""
