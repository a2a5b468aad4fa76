from configurator.cli import main

# A solver process of the server imports this module again.
if __name__ == "__main__":
    main()
