"""Runs the shipped reference cases on this installation, and writes the record."""
