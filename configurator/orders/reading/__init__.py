"""From a customer's file to the lines of an order. Start at `order_files.read_order`."""
