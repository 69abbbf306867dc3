"""What every stage shares: units, findings, traces and errors. Values are in N and mm."""
