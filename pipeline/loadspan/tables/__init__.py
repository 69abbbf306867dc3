"""Capacities and a static system to loads."""
