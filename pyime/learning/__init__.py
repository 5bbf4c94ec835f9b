"""What a commit or a pick changes in the user data."""
