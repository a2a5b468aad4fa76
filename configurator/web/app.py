"""The application: routes, static files and guards put together."""

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

from configurator.web.api import routes as api
from configurator.web.pages import routes as pages
from configurator.web.pages.quote import routes as quote
from configurator.web.refusals import HANDLED, refuse
from configurator.web.request_guard import RequestGuard
from configurator.web.server_data import ServerFiles
from configurator.web.solver_pool import SolverPool


def create_app(files: ServerFiles, hosts: frozenset[str] | None = None) -> FastAPI:
    app = FastAPI(
        title="gearcode",
        summary="Select gearboxes, and generate and validate their order codes.",
        version=api.VERSION,
        # FastAPI's own reference pages load their scripts from other sites.
        docs_url=None,
        redoc_url=None,
        # A redirect would need to know the address that a proxy shows to the world.
        redirect_slashes=False,
        servers=[{"url": "."}],
    )
    app.state.pool = SolverPool(files)
    app.include_router(api.router)
    app.include_router(pages.router)
    app.include_router(quote.router)
    app.mount("/static", StaticFiles(packages=[("configurator.web", "static")]))
    app.add_middleware(RequestGuard, refuse=refuse, hosts=hosts)
    for kind in HANDLED:
        app.add_exception_handler(kind, refuse)
    return app
