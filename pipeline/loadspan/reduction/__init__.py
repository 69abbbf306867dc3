"""Test loads to moments, reactions and stiffness, by statics."""
