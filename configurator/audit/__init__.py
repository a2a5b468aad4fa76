"""`catalog check`: mistakes in rule files and tables. Start at `catalog_check.check_catalog`."""
