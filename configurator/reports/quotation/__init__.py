"""A quotation as a file. `layout` holds every text; a module for each format sets them."""
