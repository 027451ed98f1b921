"""`python -m rnglab` is the `rnglab` command."""

from rnglab.cli.app import main

if __name__ == "__main__":
    main()
