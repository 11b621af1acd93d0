from playwright.sync_api import expect

from sismica_web.accounts.demo import OTHER_ENGINEER
from tests.browser.conftest import sign_in


def test_sign_in_fill_in_the_profile_and_sign_out(anonymous_page, server):
    page = anonymous_page
    page.goto("/account/profilo/")
    sign_in(page, OTHER_ENGINEER, "sbagliata")
    expect(page.get_by_role("alert")).to_have_text("E-mail o password non corretti.")
    sign_in(page, OTHER_ENGINEER, server.passwords[OTHER_ENGINEER])

    page.get_by_label("Luogo di nascita").fill("Siderno")
    page.get_by_label("Codice fiscale").fill("troppo corto")
    page.get_by_role("button", name="Salva").click()
    expect(page.get_by_label("Codice fiscale")).to_have_accessible_description(
        "Il codice fiscale ha 16 caratteri, nella forma AAABBB00C00D000E."
    )
    expect(page.get_by_label("Luogo di nascita")).to_have_value("Siderno")

    page.get_by_label("Codice fiscale").clear()
    page.get_by_role("button", name="Salva").click()
    expect(page.get_by_role("status")).to_have_text("Profilo salvato.")

    page.get_by_role("button", name="Esci").click()
    expect(page.get_by_role("heading", name="Accedi")).to_be_visible()


def test_a_failed_page_update_is_announced(page, console_errors):
    page.goto("/account/profilo/")
    expect(page.locator("#request-failed")).to_be_hidden()

    page.evaluate("htmx.ajax('GET', '/non-esiste/', '#messages')")

    expect(page.locator("#request-failed")).to_be_visible()
    assert console_errors
    assert all("404" in error for error in console_errors)
    console_errors.clear()
