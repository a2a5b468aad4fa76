"""A customer's list: read into lines, checked and priced.

Start at `reading.order_files.read_order`, then `checking.check_order`.
"""
