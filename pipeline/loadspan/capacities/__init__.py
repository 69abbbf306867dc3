"""For each quantity, the value that counts and where it came from. These rules are loadspan's own."""
