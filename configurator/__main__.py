import os
import sys

if __name__ == "__main__":
    # `python -m` puts the working directory first, where a user's `token.py` would hide Python's.
    if sys.path[0] == os.getcwd():  # noqa: PTH109 - pathlib is not safe to import yet
        sys.path.append(sys.path.pop(0))
    from configurator.cli import main

    main()
