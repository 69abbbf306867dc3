"""Resistances by calculation."""
