"""Geometry, gross and effective properties. y runs across the section and z upwards."""
