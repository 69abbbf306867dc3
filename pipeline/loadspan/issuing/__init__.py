"""Fingerprints, signatures, verification and revisions of issued documents."""
