"""Results to HTML, PDF, CSV, JSON and figures. No engineering."""
