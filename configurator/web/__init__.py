"""The pages and the HTTP API of `gearcode serve`. They call only the public API.

Start at `app.create_app`.
"""
