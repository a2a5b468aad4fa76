"""Private: the cost index and price lists. Money is held in whole cents."""
