"""Annex A.6: corrected results, characteristic values and design values."""
