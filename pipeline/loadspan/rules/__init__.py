"""The rule sets and steels as data, with their clauses."""
