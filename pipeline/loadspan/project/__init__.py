"""The project file: its schema, and reading it with faults that name their line."""
