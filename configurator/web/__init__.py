"""Private: the pages and the HTTP API of `gearcode serve`."""
