"""The API routes for documents and filings. `request.auth` is the token's user."""

from ninja import Router

from reports.api import documents, filings, preparing

router = Router()
for module in (preparing, documents, filings):
    router.add_router("", module.router)
