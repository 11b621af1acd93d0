"""The API routes for buildings, runs and scenarios. `request.auth` is the token's user."""

from ninja import Router

from assessments.api import buildings, runs, scenarios, searches

router = Router()
for module in (buildings, runs, scenarios, searches):
    router.add_router("", module.router)
