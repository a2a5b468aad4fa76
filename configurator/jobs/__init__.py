"""Private: the operations behind the public API, composed from the layers below."""
