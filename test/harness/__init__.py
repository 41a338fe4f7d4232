"""What lit needs to run the conformance cases and the examples in the manual."""
