"""Runs the stages in order. Not called `build`, which is the name of the public function."""
