"""Each benchmark runs gearcode beside a peer, checks that both agree, and prints the ratio."""
