from tests.accounts.browsing import code_of


def test_a_signatory_sets_up_a_second_factor_and_signs_in_with_it(visitor, owner, settings):
    settings.SECOND_FACTOR_REQUIRED = True
    person = visitor(owner).sees("Your role requires a second factor. Set one up to go on.").click("Set up the app")
    key = person.page.locator("#key").inner_text()
    person.submit(code=code_of(key)).sees("Keep these codes now: they are shown only once.")
    assert person.click("Continue").path == "/"

    assert visitor(owner).sees("Enter your code").submit(code=code_of(key)).path == "/"


def test_a_passkey_signs_in_proves_identity_again_and_is_removed(visitor, owner, settings):
    settings.SECOND_FACTOR_REQUIRED = True
    settings.MFA_WEBAUTHN_ALLOW_INSECURE_ORIGIN = True
    person = visitor(owner)
    browser = person.page.context.new_cdp_session(person.page)
    browser.send("WebAuthn.enable")
    key = {"protocol": "ctap2", "transport": "usb", "hasUserVerification": True, "isUserVerified": True}
    browser.send("WebAuthn.addVirtualAuthenticator", {"options": key})
    button = person.page.locator("#passkey")
    person.click("Add a passkey").fill(name="Test key").follow(button).sees("Your passkey is added.")

    person.page.context.clear_cookies()
    assert person.sign_in(owner.email).follow(button).path == "/"
    assert person.go("/account/email/").click("Use a passkey").follow(button).path == "/account/email/"
    person.go("/accounts/2fa/").sees("Test key").click("Remove the passkey").submit()
    person.sees("Your role requires a second factor. Set one up to go on.")
