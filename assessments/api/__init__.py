"""The API routes for buildings and runs. `request.auth` is the token's user."""

from ninja import Router

router = Router()
