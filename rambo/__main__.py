"""`python -m rambo`."""

from rambo.cli.main import main

if __name__ == "__main__":
    main()
