"""What a person sees in a file, whatever its format."""
