"""`python -m benchmarks.toulbar FILE`: toulbar2's count of a problem in its own format.

It counts along a min-fill tree decomposition with no preprocessing: `-a -B=1 -O=-3 -hbfs: -nopre`.
"""

import sys

import pytoulbar2

network = pytoulbar2.CFN()
network.NoPreprocessing()
network.Option.btdMode = 1
network.Option.hbfs = 0
network.Option.setVarOrder("-3")
network.Option.allSolutions = 2**62
network.Option.verbose = 0
network.Read(sys.argv[1])
network.Solve(allSolutions=2**62)
