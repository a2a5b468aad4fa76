"""What an order line holds besides its code."""
