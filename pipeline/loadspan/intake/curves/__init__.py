"""A testing machine's export to channels of numbers: text, layout, headings, values, then the choice."""
