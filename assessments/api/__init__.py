"""The API routes for buildings and runs. `request.auth` is the token's user."""

from ninja import Router

from assessments.api import buildings, runs

router = Router()
router.add_router("", buildings.router)
router.add_router("", runs.router)
